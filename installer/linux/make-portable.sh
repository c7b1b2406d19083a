#!/usr/bin/env bash
# Makes an archive that runs where it is unpacked. It holds every library but glibc, and a font.
# Usage: make-portable.sh BUILD_FOLDER OUTPUT_FOLDER
set -euo pipefail
build=$1
output=$2
name=iodesk-$("$build/bin/iodeskctl" --version | cut -d ' ' -f 3)-linux-$(uname -m)
root=$output/$name
qt=/usr/lib/qt6/bin/qtpaths6
[[ -x $qt ]] || qt=/usr/lib/qt6/bin/qtpaths

rm -rf "$root"
cmake --install "$build" --prefix "$root" --strip >/dev/null
mkdir -p "$root"/{lib,fonts,translations,share/licences}
for plugin in platforms/libqxcb.so platforms/libqoffscreen.so sqldrivers/libqsqlite.so \
    platforminputcontexts/libcomposeplatforminputcontextplugin.so platforminputcontexts/libibusplatforminputcontextplugin.so; do
    install -D -m 644 "$("$qt" --query QT_INSTALL_PLUGINS)/$plugin" "$root/plugins/$plugin"
done
cp "$("$qt" --query QT_INSTALL_TRANSLATIONS)/qtbase_zh_CN.qm" "$root/translations"
cp /usr/share/fonts/truetype/{wqy/wqy-microhei.ttc,dejavu/DejaVuSans.ttf,dejavu/DejaVuSans-Bold.ttf} "$root/fonts"
printf '[Paths]\nPrefix=..\nPlugins=plugins\nTranslations=translations\n' >"$root/bin/qt.conf"
cat >"$root/fonts/fonts.conf" <<'EOF'
<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">.</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <alias><family>sans-serif</family><default><family>DejaVu Sans</family></default></alias>
</fontconfig>
EOF

ldd "$root"/bin/iodesk{,ctl} "$root"/plugins/*/*.so | awk '$2 == "=>" { print $3 }' | sort -u |
    grep -Ev '/lib(c|m|dl|rt|pthread|resolv)\.so' | while read -r library; do
    cp -L "$library" "$root/lib"
    echo "*/$(basename "$(readlink -f "$library")")"
done | xargs -d '\n' dpkg-query -S | cut -d : -f 1 | sort -u | cat - <(printf '%s\n' fonts-wqy-microhei fonts-dejavu-core) |
    while read -r package; do
        [[ ! -f /usr/share/doc/$package/copyright ]] || cp "/usr/share/doc/$package/copyright" "$root/share/licences/$package"
    done

for program in iodesk iodeskctl; do
    cat >"$root/$program" <<EOF
#!/bin/sh
here=\$(dirname "\$(readlink -f "\$0")")
export LD_LIBRARY_PATH="\$here/lib" FONTCONFIG_FILE="\$here/fonts/fonts.conf"
exec "\$here/bin/$program" "\$@"
EOF
    chmod +x "$root/$program"
done
tar -C "$output" --owner 0 --group 0 -czf "$root.tar.gz" "$name"
rm -rf "$root"
echo "$root.tar.gz"
