#include "devices/profile/mistakes.h"

#include "core/base/tr.h"

namespace iodesk {

namespace {

constexpr qsizetype mostMistakes = 200;

bool holdsMistake(const TomlNode& node, const ProfileMistake& mistake)
{
    return (node.key == mistake.key && node.line == mistake.line) ||
           std::any_of(node.children.begin(), node.children.end(),
                       [&](const TomlNode& each) { return holdsMistake(each, mistake); });
}

} // namespace

bool Mistakes::attempt(const std::function<void()>& step)
{
    try {
        step();
        return true;
    } catch (const ProfileMistake& mistake) {
        m_found << mistake;
        return false;
    }
}

bool Mistakes::readAround(const TomlNode& table, const std::function<void(const TomlNode&)>& read)
{
    if (attempt([&] { read(table); }))
        return true;
    for (TomlNode rest = table; m_found.size() < mostMistakes;) {
        const auto culprit = std::find_if(rest.children.begin(), rest.children.end(),
                                          [&](const TomlNode& each) { return holdsMistake(each, m_found.last()); });
        if (culprit == rest.children.end()) {
            // The table as a whole may only be missing what was taken out of it.
            if (rest.children.size() < table.children.size())
                m_found.removeLast();
            break;
        }
        rest.children.erase(culprit);
        if (attempt([&] { read(rest); }))
            break;
    }
    return false;
}

Error Mistakes::error() const
{
    QList<ProfileMistake> found = m_found;
    std::stable_sort(found.begin(), found.end(),
                     [](const ProfileMistake& a, const ProfileMistake& b) { return a.line < b.line; });
    QStringList lines;
    for (const ProfileMistake& mistake : found)
        lines << mistake.message;
    lines.removeDuplicates();
    if (lines.size() > mostMistakes)
        lines = lines.first(mostMistakes) << Tr::tr("…and %1 more.").arg(lines.size() - mostMistakes);
    return {Error::Input, lines.join('\n')};
}

} // namespace iodesk
