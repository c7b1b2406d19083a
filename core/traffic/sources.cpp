#include "core/traffic/sources.h"

#include "core/base/platform.h"
#include "core/traffic/capture_reader.h"
#include "core/traffic/log_line.h"
#include "core/traffic/log_reader.h"

#include <QFileInfo>

namespace iodesk {
namespace {

Result<> readCaptureOrLog(ByteInput input, const Ear& ear, const QString& title)
{
    Result<> read = startsCapture(input.peek(4)) ? readCapture(input, ear) : readLog(input, ear);
    if (input.failure() && read)
        ear.brokeOff(input.failure()->prefixed(title).message);
    return read.map_error([&](const Error& error) { return input.failure().value_or(error).prefixed(title); });
}

} // namespace

TrafficSource fileSource(const QString& path)
{
    const QString title = path == "-" ? Tr::tr("Standard input") : QFileInfo(path).fileName();
    return {.title = title, .run = [path, title](const Ear& ear) {
                return platform::InputFile::open(path).and_then([&](const std::unique_ptr<platform::InputFile>& file) {
                    const auto read = [&] { return file->read(); };
                    return readCaptureOrLog({read, QFileInfo(path).size(), ear.job}, ear, path == "-" ? title : path);
                });
            }};
}

TrafficSource pastedSource(const QByteArray& contents)
{
    const QString title = Tr::tr("Pasted text");
    return {.title = title, .run = [contents, title](const Ear& ear) {
                const auto read = [rest = std::optional(contents)]() mutable {
                    return std::exchange(rest, std::nullopt);
                };
                return readCaptureOrLog({read, 0, ear.job}, ear, title);
            }};
}

Result<TrafficSource> sourceNamed(const QString& text, const QString& relayAt)
{
    if (!relayAt.isEmpty())
        return relaySource(text, relayAt);
    const std::optional<Scheme> scheme = text.contains(':') ? schemeFromKey(text.section(':', 0, 0)) : std::nullopt;
    if (scheme && schemes()[*scheme].isSerial())
        return serialSource(text);
    if (scheme)
        return badInput(
            Tr::tr("A switch hides a master's traffic from this computer. Give a capture of it, or put IO Desk "
                   "in between with --relay HOST:PORT."));
    if (text.startsWith("/dev/tty") || text.startsWith("/dev/pts/") || text.startsWith("/dev/serial/"))
        return badInput(Tr::tr("Name the serial port, as in rtu:COM3 or rtu:/dev/ttyUSB0."));
    if (const LogLine line = readLogLine(text); !QFileInfo::exists(text) && line.bytes.size() >= 4 && !line.isInProse)
        return pastedSource(text.toUtf8());
    return fileSource(text);
}

} // namespace iodesk
