#include "core/modbus/word_order.h"

#include <QStringList>
#include <QtEndian>

namespace iodesk {

const NameTable<WordOrder>& wordOrders()
{
    static const NameTable<WordOrder> table{
        {WordOrder::ABCD, "ABCD"},
        {WordOrder::CDAB, "CDAB"},
        {WordOrder::BADC, "BADC"},
        {WordOrder::DCBA, "DCBA"},
    };
    return table;
}

QString wordOrderName(WordOrder order)
{
    return wordOrders().key(order);
}

std::optional<WordOrder> wordOrderFromName(const QString& name)
{
    return wordOrders().find(name.toUpper());
}

Words reorder(Words words, WordOrder order)
{
    if (order == WordOrder::CDAB || order == WordOrder::DCBA)
        std::reverse(words.begin(), words.end());
    if (order == WordOrder::BADC || order == WordOrder::DCBA) {
        for (quint16& word : words)
            word = qbswap(word);
    }
    return words;
}

quint32 joinWords(const Words& words, WordOrder order)
{
    const Words ordered = reorder(words, order);
    return quint32(ordered[0]) << 16 | ordered[1];
}

Words splitWords(quint32 value, WordOrder order)
{
    return reorder({quint16(value >> 16), quint16(value)}, order);
}

QByteArray wordsToBytes(const Words& words)
{
    QByteArray bytes(words.size() * 2, Qt::Uninitialized);
    qToBigEndian<quint16>(words.constData(), words.size(), bytes.data());
    return bytes;
}

Words bytesToWords(const QByteArray& bytes)
{
    const QByteArray even = bytes.size() % 2 ? bytes + '\0' : bytes;
    Words words(even.size() / 2);
    qFromBigEndian<quint16>(even.constData(), words.size(), words.data());
    return words;
}

} // namespace iodesk
