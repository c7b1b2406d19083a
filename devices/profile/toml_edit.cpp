#include "devices/profile/toml_edit.h"

#include "core/base/tr.h"
#include "devices/profile/toml_node.h"

#include <toml++/toml.h>

namespace iodesk {

namespace {

class TomlText
{
public:
    explicit TomlText(QString text) : m_text(std::move(text)) { parse(); }

    [[nodiscard]] const QString& text() const { return m_text; }

    void set(const QStringList& path, const QString& key, const QString& value)
    {
        const toml::node* old = find(path + QStringList{key});
        if (old && !isSpread(*old))
            return replace(offsetOf(old->source().begin), offsetOf(old->source().end), value);
        remove(path, key);
        insert(path, key + " = " + value);
    }

    void remove(const QStringList& path, const QString& key)
    {
        const QStringList own = path + QStringList{key};
        for (const toml::node* node = find(own); node; node = find(own)) {
            if (isSpread(*node) && !node->as_table()->empty()) {
                remove(own, QString::fromStdString(node->as_table()->cbegin()->first.data()));
                continue;
            }
            const qsizetype start = statementAt(find(path)->as_table()->find(key.toStdString())->first);
            const bool isHeader = isSpread(*node);
            cut(start - int(isHeader), isHeader ? m_text.indexOf(']', start) + 1 : offsetOf(node->source().end));
        }
    }

private:
    // Whether its keys stand in statements of their own, under a header or with dots.
    [[nodiscard]] bool isSpread(const toml::node& node) const { return node.is_table() && !hasBraces(node); }
    [[nodiscard]] bool hasBraces(const toml::node& node) const
    {
        return node.is_table() && &node != &m_root && m_text[offsetOf(node.source().begin)] == '{';
    }

    void parse() { m_root = toml::parse(m_text.toStdString()); }

    void replace(qsizetype from, qsizetype to, const QString& text)
    {
        m_text.replace(from, to - from, text);
        parse();
    }

    [[nodiscard]] const toml::node* find(const QStringList& path) const
    {
        const toml::node* node = &m_root;
        for (const QString& key : path)
            node = node && node->is_table() ? node->as_table()->get(key.toStdString()) : nullptr;
        return node;
    }

    // The parser counts lines and code points from 1.
    [[nodiscard]] qsizetype offsetOf(toml::source_position position) const
    {
        qsizetype at = 0;
        for (toml::source_index line = 1; line < position.line; ++line)
            at = m_text.indexOf('\n', at) + 1;
        for (toml::source_index column = 1; column < position.column && at < m_text.size(); ++column)
            at += m_text[at].isHighSurrogate() ? 2 : 1;
        return at;
    }

    // Where the dotted key starts that this one is a part of.
    [[nodiscard]] qsizetype statementAt(const toml::key& key) const
    {
        qsizetype at = offsetOf(key.source().begin);
        while (at > 0 && !QStringView(u"\n[{,").contains(m_text[at - 1]))
            --at;
        return at;
    }

    [[nodiscard]] bool startsLine(qsizetype at) const { return at == 0 || m_text[at - 1] == '\n'; }

    [[nodiscard]] qsizetype afterBlanks(qsizetype at) const
    {
        while (at < m_text.size() && (m_text[at] == ' ' || m_text[at] == '\t'))
            ++at;
        return at;
    }

    // Takes a comma or an emptied line with it.
    void cut(qsizetype from, qsizetype to)
    {
        const qsizetype next = afterBlanks(to);
        if (next < m_text.size() && (m_text[next] == ',' || (m_text[next] == '\n' && startsLine(from))))
            return replace(from, next + 1, {});
        replace(from > 0 && m_text[from - 1] == ',' ? from - 1 : from, startsLine(from) ? next : to, {});
    }

    // Beside a key of the table, and with the same dotted path before it.
    bool insertBeside(const toml::table& table, const QString& statement)
    {
        std::optional<std::pair<qsizetype, QString>> last;
        for (const auto& [key, node] : table) {
            const qsizetype start = statementAt(key);
            if ((start > 0 && m_text[start - 1] == '[') || (last && last->first > start))
                continue;
            last = {start, m_text.mid(start, offsetOf(key.source().begin) - start)};
        }
        if (last)
            replace(last->first, last->first, last->second + statement + (startsLine(last->first) ? '\n' : ','));
        return last.has_value();
    }

    void insert(const QStringList& path, const QString& statement)
    {
        const toml::node* table = find(path);
        if (table && table->is_table() && insertBeside(*table->as_table(), statement))
            return;
        for (qsizetype depth = path.size(); depth > 0; --depth) {
            if (const toml::node* host = find(path.first(depth)); host && hasBraces(*host)) {
                const qsizetype inside = offsetOf(host->source().begin) + 1;
                const QString dotted = (path.sliced(depth) << statement).join('.');
                return replace(inside, inside, ' ' + dotted + (host->as_table()->empty() ? ' ' : ','));
            }
        }
        if (table && table->is_table() && table->as_table()->empty()) {
            const qsizetype below = m_text.indexOf('\n', offsetOf(table->source().begin)) + 1;
            return replace(below, below, statement + '\n');
        }
        replace(m_text.size(), m_text.size(),
                QString(m_text.endsWith("\n\n") ? "[%1]\n%2\n" : "\n[%1]\n%2\n").arg(path.join('.'), statement));
    }

    QString m_text;
    toml::table m_root;
};

// What the edit should come to, made on the parsed tree.
toml::table expectedResult(const QString& text, const TomlEdit& edit)
{
    toml::table root = toml::parse(text.toStdString());
    toml::table* table = &root;
    for (const QString& key : edit.table) {
        table = table->emplace<toml::table>(key.toStdString()).first->second.as_table();
        if (!table)
            return {};
    }
    for (const QString& key : edit.removed)
        table->erase(key.toStdString());
    for (const auto& [key, value] : edit.set)
        table->insert_or_assign(key.toStdString(), *toml::parse("value = " + value.toStdString()).get("value"));
    return root;
}

} // namespace

Result<QString> editToml(const QString& text, const QString& file, const TomlEdit& edit)
{
    if (const Result<TomlNode> sound = TomlNode::parse(text, file); !sound)
        return fail(sound.error());
    const auto refusal = badInput(
        Tr::tr(
            "%1 was left as it is, because [%2] cannot be changed safely. Edit it by hand, or save under another name.")
            .arg(file, edit.table.join('.')));
    try {
        TomlText edited(text.endsWith('\n') ? text : text + '\n');
        QStringList removed = edit.removed;
        // The last goes first, because each new key goes before the table's last one.
        QList<std::pair<QString, QString>> set = edit.set;
        std::rotate(set.rbegin(), set.rbegin() + int(!set.isEmpty()), set.rend());
        for (const auto& [key, value] : set) {
            edited.set(edit.table, key, value);
            removed.removeAll(key);
        }
        for (const QString& key : removed)
            edited.remove(edit.table, key);
        if (toml::parse(edited.text().toStdString()) != expectedResult(text, edit))
            return refusal;
        return edited.text();
    } catch (const toml::parse_error&) {
        return refusal;
    }
}

} // namespace iodesk
