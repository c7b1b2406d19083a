#include "core/data/markdown.h"

#include <QRegularExpression>

namespace iodesk {

namespace {

bool isRule(const QString& line)
{
    static const QRegularExpression form(R"(^[\s|:+=-]*$)");
    return line.contains('|') && line.contains('-') && line.contains(form);
}

QString withoutMarkup(QString cell)
{
    static const QRegularExpression lineBreak(R"(<br\s*/?>)", QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression link(R"(\[([^\]]{1,200})\]\([^)]{0,400}\))");
    static const QRegularExpression marks(R"(<!--.{0,200}?-->|\*\*|~~|`|</?(b|i|em|strong|code|sub|s|del)>|</sup>)");
    static const QRegularExpression escaped(R"(\\([|*_#\[\]<>~.-]))");
    return cell.replace(lineBreak, "\n")
        .replace(link, "\\1")
        .replace("<sup>", "^")
        .remove(marks)
        .replace(escaped, "\\1")
        .replace("&nbsp;", " ")
        .replace("&deg;", "°")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
        .trimmed();
}

} // namespace

bool holdsMarkdownTable(const QString& text)
{
    const QStringList lines = text.left(1 << 16).split('\n', Qt::SkipEmptyParts);
    const auto isFenced = [](const QString& line) {
        return line.trimmed().startsWith('|') && line.trimmed().endsWith('|');
    };
    for (qsizetype at = 1; at < lines.size(); ++at) {
        if (isRule(lines[at]) && lines[at].contains("--") && lines[at - 1].contains('|'))
            return true;
    }
    return 2 * std::count_if(lines.begin(), lines.end(), isFenced) > lines.size();
}

Result<NamedGrid> parseMarkdown(const QString& text)
{
    static const QRegularExpression bar(R"((?<!\\)\|)");
    static const QRegularExpression titleMarks(R"(^#+\s*)");
    static const QRegularExpression struck("^(~~.+~~|<(s|del)>.+)$");
    const QStringList lines = text.split('\n');
    if (lines.size() > maxTableRows + 2)
        return fail(tooManyRowsError());
    NamedGrid grid;
    for (const QString& whole : lines) {
        QString line = whole.trimmed();
        QStringList& row = grid.rows.emplace_back();
        if (isRule(line) || line == "---")
            continue;
        line.chop(int(line.endsWith('|') && !line.endsWith("\\|")));
        for (const QString& cell : (line.startsWith('|') ? line.mid(1)
                                    : line.contains('|') ? line
                                                         : line.remove(titleMarks))
                                       .split(bar)
                                       .mid(0, maxTableColumns)) {
            if (cell.trimmed().contains(struck))
                grid.struckCells.insert({grid.rows.size(), int(row.size())});
            row << withoutMarkup(cell);
        }
    }
    return grid;
}

} // namespace iodesk
