#include "devices/io/raw_access.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "core/modbus/pdu.h"
#include "devices/io/codec.h"
#include "devices/io/typed_value.h"

namespace iodesk {

namespace {

Point rawPoint(Table table, RawFormat format, WordOrder order)
{
    Point point{Tr::tr("The value")};
    point.role = Role::Setting;
    point.type = holdsBits(table) ? Type::Bool : rawFormats()[format].type;
    point.order = holdsBits(table) ? WordOrder::ABCD : order;
    return point;
}

QString wordsText(const Words& words)
{
    QStringList numbers;
    for (const quint16 word : words)
        numbers << QString::number(word);
    return numbers.join(' ');
}

Result<> checkRawBlock(const Device& device, const Block& block)
{
    if (device.address.speaksCharacters())
        return badInput(Tr::tr("The character protocol has no registers. Reach the module by Modbus."));
    if (block.start < 0 || block.count < 1 || block.end() > 65536)
        return badInput(Tr::tr("the address is past 65535"));
    for (const Point& point : device.profile->points) {
        const int reach = device.profile->quirks.stepIn(block.table);
        if (point.secret && point.cell && point.cell->table == block.table &&
            point.block().end() + reach - 1 > block.start && point.cell->address < block.start + block.count * reach)
            return badInput(Tr::tr("These addresses include %1, which is a secret.").arg(point.mention()));
    }
    return {};
}

Task<Result<Words>> readInPieces(Device& device, Block block, int most)
{
    Words words;
    while (words.size() < block.count) {
        const Block piece{block.table, block.start + int(words.size()),
                          std::min(block.count - int(words.size()), most)};
        const Result<Words> read = co_await readBlock(device, piece, QString(), false);
        if (!read)
            co_return fail(read.error());
        words += *read;
    }
    co_return words;
}

} // namespace

const EnumTable<RawFormatFacts>& rawFormats()
{
    static const EnumTable<RawFormatFacts> table{
        {RawFormat::Unsigned, "unsigned", QT_TRANSLATE_NOOP("IoDesk", "Unsigned"), Type::UInt16},
        {RawFormat::Signed, "signed", QT_TRANSLATE_NOOP("IoDesk", "Signed"), Type::Int16},
        {RawFormat::Hex, "hex", QT_TRANSLATE_NOOP("IoDesk", "Hex"), Type::UInt16},
        {RawFormat::Bits, "bits", QT_TRANSLATE_NOOP("IoDesk", "Bits"), Type::UInt16},
        {RawFormat::UInt32, "uint32", QT_TRANSLATE_NOOP("IoDesk", "Unsigned 32"), Type::UInt32},
        {RawFormat::Int32, "int32", QT_TRANSLATE_NOOP("IoDesk", "Signed 32"), Type::Int32},
        {RawFormat::Float, "float", QT_TRANSLATE_NOOP("IoDesk", "Float"), Type::Float32},
        {RawFormat::Text, "text", QT_TRANSLATE_NOOP("IoDesk", "Text"), Type::Text},
    };
    return table;
}

int wordsPerValue(RawFormat format)
{
    return std::max(1, types()[rawFormats()[format].type].words);
}

QString rawValueText(const Words& words, qsizetype at, RawFormat format, WordOrder order)
{
    const Words own = words.mid(at, wordsPerValue(format));
    if (own.size() < wordsPerValue(format))
        return {};
    const QVariant value = decodeValue(rawPoint(Table::Holding, format, order), own, {});
    if (format == RawFormat::Hex)
        return QString::asprintf("0x%04X", value.toUInt());
    if (format == RawFormat::Bits)
        return QString::number(value.toUInt(), 2).rightJustified(16, '0').insert(8, ' ');
    return format == RawFormat::Text ? value.toString()
           : value.isValid()         ? numberText(value.toDouble())
                                     : QString("NaN");
}

Result<Words> parseRawValues(const QStringList& texts, Table table, RawFormat format, WordOrder order)
{
    Words words;
    for (QString text : texts) {
        if (table == Table::Coil &&
            QStringList{"release", "ffff", "0xffff"}.contains(text.trimmed(), Qt::CaseInsensitive)) {
            words << coilRelease;
            continue;
        }
        Point point = rawPoint(table, format, order);
        point.length = int(text.size() + 1) / 2;
        bool isBinary = false;
        if (const uint bits = QString(text).remove(' ').toUInt(&isBinary, 2);
            format == RawFormat::Bits && !holdsBits(table))
            text = isBinary ? QString::number(bits) : "0b" + text;
        else if (format == RawFormat::Hex && !holdsBits(table) && !text.startsWith("0x", Qt::CaseInsensitive))
            text.prepend("0x");
        const Result<Words> own =
            parseValue(point, text).and_then([&](const QVariant& value) { return encodeValue(point, value, {}); });
        if (!own)
            return own;
        words += *own;
    }
    return words;
}

Task<Result<Words>> readRaw(Device device, Block block)
{
    if (const Result<> checked = checkRawBlock(device, block); !checked)
        co_return fail(checked.error());
    device.isRaw = true;
    co_return co_await readInPieces(device, block, maxReadCount(block.table));
}

QString RawWrite::describe() const
{
    return iodesk::describe(block()) + ": " + wordsText(words);
}

Task<RawOutcome> sendRaw(Device device, RawWrite raw)
{
    const Cell first = raw.first;
    const Words& words = raw.words;
    const Block block = raw.block();
    const int most = first.table == Table::Coil ? 1968 : 123;
    if (first.table != Table::Coil && first.table != Table::Holding)
        co_return RawOutcome::unsent(badInput(Tr::tr("%1 is read-only.").arg(describe(block))).value());
    if (words.isEmpty() || words.size() > most)
        co_return RawOutcome::unsent(badInput(Tr::tr("One write takes from 1 to %1 values.").arg(most)).value());
    if (const Result<> checked = checkRawBlock(device, block); !checked)
        co_return RawOutcome::unsent(checked.error());

    const bool releases = first.table == Table::Coil && words.contains(coilRelease);
    if (releases && (raw.usesMultiple || words.size() > 1))
        co_return RawOutcome::unsent(badInput(Tr::tr("A release goes to one coil, with function 5.")).value());
    device.isRaw = true;
    const bool goesOneByOne =
        !raw.usesMultiple && (words.size() == 1 || device.profile->quirks.writeFunctions == WriteFunctions::SingleOnly);
    WordWrite write{.wanted = words, .mayBeWriteOnly = true};
    for (int i = 0; i < (goesOneByOne ? words.size() : 1); ++i) {
        write.parts << device.request(goesOneByOne ? pdu::writeSingle({first.table, first.address + i}, words[i])
                                                   : pdu::writeMultiple(first, words));
        write.parts.last().mayBroadcast = true;
    }
    Words held;
    // A released coil is as the device sees fit, so reading it proves nothing.
    if (releases)
        write.parts.first().body.replace(3, 2, wordsToBytes(words));
    else if (!device.address.isBroadcast())
        write.readBack = [&]() -> Task<Result<Words>> {
            const Result<Words> read =
                co_await readInPieces(device, block, goesOneByOne ? 1 : maxReadCount(block.table));
            held = read.value_or(Words());
            co_return Result<Words>(read);
        };
    write.describeMismatch = [&](const Words& other) {
        return Tr::tr("%1 does not read back as written: it holds %2.").arg(describe(block), wordsText(other));
    };
    const Settlement settled = co_await sendAndSettle(device, write);
    co_return RawOutcome{settled.status, settled.error, held};
}

} // namespace iodesk
