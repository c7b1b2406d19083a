#include "devices/profile/point.h"

#include "core/base/tr.h"

namespace iodesk {

int Point::wordCount() const
{
    const int words = types()[type].words;
    return words > 0 ? words : length;
}

quint16 Point::wireMask() const
{
    return reorder({mask}, order.value_or(WordOrder::ABCD))[0];
}

QList<int> Point::dependencies() const
{
    QList<int> points;
    for (const int point : {range.point, divisor.point, fault.point, activeWhen.point, validWhen.point}) {
        if (point >= 0)
            points << point;
    }
    return points;
}

QList<int> Point::scalers() const
{
    QList<int> points{range.point, divisor.point, validWhen.point};
    points.removeAll(-1);
    return points;
}

const Choice* Point::choiceByKey(const QString& key) const
{
    const auto found =
        std::find_if(choices.begin(), choices.end(), [&](const Choice& each) { return each.key == key; });
    return found == choices.end() ? nullptr : &*found;
}

const Choice* Point::choiceByCode(qint64 code) const
{
    const auto found =
        std::find_if(choices.begin(), choices.end(), [&](const Choice& each) { return each.code == code; });
    return found == choices.end() ? nullptr : &*found;
}

ChannelMode Point::modeOf(const QVariant& value) const
{
    const Choice* choice = choiceByKey(value.toString());
    return choice ? choice->mode : ChannelMode::Other;
}

QString Point::hintFor(const Choice& choice) const
{
    const Text hint = choice.hint.isEmpty() ? hintsByUnit.value(choice.unit) : choice.hint;
    return hint.toString().replace("{n}", QString::number(channel));
}

QString FixedWrite::describe() const
{
    QStringList texts;
    for (const quint16 word : words)
        texts << (holdsBits(cell.table) ? QString::number(word) : QString::asprintf("0x%04X", word));
    return iodesk::describe(block()) + " = " + texts.join(' ');
}

QString Point::fixedWritesText() const
{
    QStringList sentences;
    for (const FixedWrite& each : writesBefore)
        sentences << Tr::tr("Before it, IO Desk writes %1.").arg(each.describe());
    for (const FixedWrite& each : writesAfter)
        sentences << Tr::tr("After it, IO Desk writes %1.").arg(each.describe());
    return sentences.join(' ');
}

QString Point::mention() const
{
    return mentions == Mentions::ByName ? name : title();
}

QString Point::title() const
{
    return channel < 0 ? label.toString() : group.toUpper() + ' ' + label.toString();
}

const NameTable<Source>& sources()
{
    static const NameTable<Source> table{
        {Source::Documented, "documented", QT_TRANSLATE_NOOP("IoDesk", "documented")},
        {Source::Inferred, "inferred", QT_TRANSLATE_NOOP("IoDesk", "inferred")},
        {Source::Unpublished, "unpublished", QT_TRANSLATE_NOOP("IoDesk", "unpublished")},
        {Source::Located, "located", QT_TRANSLATE_NOOP("IoDesk", "extension")},
    };
    return table;
}

const EnumTable<RoleFacts>& roles()
{
    static const EnumTable<RoleFacts> table{
        {.value = Role::Live, .key = "live", .isFast = true, .isWritable = false},
        {.value = Role::Output, .key = "output", .isFast = true, .isWritable = true},
        {.value = Role::Control, .key = "control", .isFast = true, .isWritable = true},
        {.value = Role::Flag, .key = "flag", .isFast = true, .isWritable = true},
        {.value = Role::Action, .key = "action", .isFast = false, .isWritable = true},
        {.value = Role::Setting, .key = "setting", .isFast = false, .isWritable = true},
        {.value = Role::Link, .key = "link", .isFast = false, .isWritable = true},
        {.value = Role::Manual, .key = "manual", .isFast = false, .isWritable = true},
        {.value = Role::Info, .key = "info", .isFast = false, .isWritable = false},
    };
    return table;
}

const EnumTable<TypeFacts>& types()
{
    static const EnumTable<TypeFacts> table{
        {Type::Bool, "bool", TypeFacts::Bit, 1},
        {Type::UInt8, "uint8", TypeFacts::Integer, 1, TypeFacts::Unsigned, true},
        {Type::Int8, "int8", TypeFacts::Integer, 1, TypeFacts::TwosComplement, true},
        {Type::UInt16, "uint16", TypeFacts::Integer, 1},
        {Type::Int16, "int16", TypeFacts::Integer, 1, TypeFacts::TwosComplement},
        {Type::UInt32, "uint32", TypeFacts::Integer, 2},
        {Type::Int32, "int32", TypeFacts::Integer, 2, TypeFacts::TwosComplement},
        {Type::UInt48, "uint48", TypeFacts::Integer, 3},
        {Type::Int48, "int48", TypeFacts::Integer, 3, TypeFacts::TwosComplement},
        {Type::UInt64, "uint64", TypeFacts::Integer, 4},
        {Type::Int64, "int64", TypeFacts::Integer, 4, TypeFacts::TwosComplement},
        {Type::Float32, "float32", TypeFacts::Real, 2},
        {Type::Float64, "float64", TypeFacts::Real, 4},
        {Type::Bcd16, "bcd16", TypeFacts::Integer, 1, TypeFacts::Bcd},
        {Type::Bcd32, "bcd32", TypeFacts::Integer, 2, TypeFacts::Bcd},
        {Type::SignMagnitude8, "signmag8", TypeFacts::Integer, 1, TypeFacts::SignMagnitude, true},
        {Type::SignMagnitude16, "signmag16", TypeFacts::Integer, 1, TypeFacts::SignMagnitude},
        {Type::SignMagnitude32, "signmag32", TypeFacts::Integer, 2, TypeFacts::SignMagnitude},
        {Type::Ipv4, "ipv4", TypeFacts::Characters, 2},
        {Type::Ipv4Bytes, "ipv4-bytes", TypeFacts::Characters, 4},
        {Type::Text, "text", TypeFacts::Characters, 0},
        {Type::TextBytes, "text-bytes", TypeFacts::Characters, 0},
        {Type::Hex, "hex", TypeFacts::Characters, 0},
        {Type::HourMinute, "hhmm", TypeFacts::Characters, 1},
    };
    return table;
}

const NameTable<CharacterField>& characterFields()
{
    static const NameTable<CharacterField> table{
        {CharacterField::Outputs, "outputs"}, {CharacterField::Inputs, "inputs"}, {CharacterField::Unit, "unit"},
        {CharacterField::Baud, "baud"},       {CharacterField::Format, "format"}, {CharacterField::PowerOn, "power_on"},
        {CharacterField::Name, "name"},
    };
    return table;
}

} // namespace iodesk
