#include "devices/profile/point_reader.h"

#include "core/base/tr.h"

namespace iodesk {
namespace {

const QStringList placeKeys = tables().keys();
const QStringList encodingKeys{"stride",      "type",           "order",         "length", "mask",     "bit",  "scale",
                               "choices",     "trigger",        "unsigned_span", "offset", "no_value", "span", "range",
                               "write_codes", "register_bytes", "function",      "before", "after"};

const TomlNode* placeIn(const TomlNode& table)
{
    const TomlNode* place = nullptr;
    for (const QString& key : placeKeys) {
        if (place && table.find(key))
            table.require(key).reject(Tr::tr("a point has only one address"));
        place = place ? place : table.find(key);
    }
    return place;
}

void readPlace(const TomlNode& table, Point& point, int ordinal, int channelCount)
{
    const TomlNode* bit = table.find("bit");
    if (const TomlNode* mask = table.find("mask"))
        point.mask = quint16(mask->integer(1, 0xFFFF));
    else if (table.find("type") && types()[point.type].isByte && point.mask == 0xFFFF)
        point.mask = 0x00FF;
    const TomlNode* place = placeIn(table);
    if (!place && !bit)
        return;

    // With a bit and no stride, the channels are successive bits of one register, then of the next.
    int stride = bit ? 0 : std::max(1, point.wordCount() / point.registerWidth);
    table.read("stride", stride, 0, 65535);
    const int bitNumber = bit ? int(bit->integer(0, 15)) + (stride == 0 ? ordinal : 0) : 0;
    if (bit)
        point.mask = quint16(1 << bitNumber % 16);
    if (!place)
        return;

    const Table where = *tables().find(place->key);
    if (where == Table::Field) {
        point.cell = Cell{where, int(place->valueIn(characterFields()))};
    } else if (place->kind == TomlNode::Kind::Array) {
        if (int(place->children.size()) != channelCount)
            place->reject(Tr::tr("it must list one address for each of the %1 channels").arg(channelCount));
        point.cell = Cell{where, int(place->children[size_t(ordinal)].integer(0, 65535))};
    } else {
        point.cell = Cell{where, int(place->integer(0, 65535)) + ordinal * stride + bitNumber / 16};
    }
    if (holdsBits(where) && !table.find("type"))
        point.type = Type::Bool;
    if (holdsBits(where))
        point.mask = 0xFFFF;
}

// TOML's integers end below 2^63, so a word of 64 bits may be given as text.
void readNoValue(const TomlNode& list, Point& point)
{
    point.noValueBits.clear();
    point.noValueNumbers.clear();
    const bool isReal = point.content() == TypeFacts::Real;
    const quint64 all = ~0ULL >> (64 - std::clamp(point.bitCount(), 1, 64));
    for (const TomlNode& item : list.items()) {
        const bool isText = item.scalar.typeId() == QMetaType::QString;
        if (isReal && !isText)
            point.noValueNumbers << item.number();
        bool isWhole = item.scalar.typeId() == QMetaType::LongLong;
        const quint64 bits = isText ? item.text().toULongLong(&isWhole, 0) : quint64(item.scalar.toLongLong());
        const bool isNegative = !isText && qint64(bits) < 0;
        if (isWhole && (isNegative ? !isReal && ~bits <= all / 2 : bits <= all))
            point.noValueBits << (bits & all);
        else if (!isReal || isText)
            item.reject(Tr::tr("it must be a word that fits the type, such as 0x8000, or a list of them"));
    }
}

void readSpan(const TomlNode& table, std::optional<WordSpan>& span)
{
    const TomlNode* node = table.find("span");
    if (!node)
        return;
    const std::vector<TomlNode> ends = node->items();
    const WordSpan words{int(ends.empty() ? 0 : ends.front().integer(-32768, 65535)),
                         int(ends.empty() ? 0 : ends.back().integer(-32768, 65535))};
    if (ends.size() != 2 || words.first >= words.last || (words.first < 0 && words.last > 32767))
        node->reject(Tr::tr("it must be the words at the two ends of the range, such as [0, 4095]"));
    span = words;
}

void readRange(const TomlNode& entry, Choice& range)
{
    entry.read("label", range.label);
    entry.read("min", range.min);
    entry.read("max", range.max);
    entry.read("unit", range.unit);
    entry.read("decimals", range.decimals, 0, 9);
    entry.read("full_scale", range.fullScale);
    if (range.fullScale.value_or(1) <= 0)
        entry.require("full_scale").reject(Tr::tr("it must be above 0"));
    readSpan(entry, range.span);
    if (const TomlNode* word = entry.find("no_value"))
        range.noValueWord = quint16(word->integer(-32768, 65535));
}

void readFixedRange(const TomlNode& table, Point& point)
{
    const TomlNode* entry = table.find("range");
    if (!entry)
        return;
    entry->allowOnly({"label", "min", "max", "unit", "decimals", "full_scale", "span"});
    Choice range = point.fixedRange.value_or(Choice());
    readRange(*entry, range);
    if (range.max <= range.min || range.max <= 0)
        entry->reject(Tr::tr("a range needs a min and a greater, positive max"));
    range.key = QString("%1…%2 %3").arg(range.min).arg(range.max).arg(range.unit).trimmed();
    point.fixedRange = range;
}

int readWriteFunction(const TomlNode& node, std::optional<Cell> cell)
{
    const auto function = int(node.integer(0, 255));
    if (!(cell && holdsBits(cell->table) ? QList{5, 15} : QList{6, 16}).contains(function))
        node.reject(Tr::tr("it must be 5 or 15 for a coil, and 6 or 16 for a register"));
    return function;
}

void readFixedWrites(const TomlNode* list, QList<FixedWrite>& writes)
{
    constexpr qsizetype mostWords = 123;
    if (!list)
        return;
    writes.clear();
    for (const TomlNode& item : list->items()) {
        item.allowOnly({"coil", "holding", "words", "function"});
        const TomlNode& place = placeIn(item) ? *placeIn(item) : item.require("holding");
        FixedWrite write{{*tables().find(place.key), int(place.integer(0, 65535))}};
        for (const TomlNode& word : item.require("words").items())
            write.words << quint16(word.integer(0, holdsBits(write.cell.table) ? 1 : 0xFFFF));
        write.function = readWriteFunction(item.require("function"), write.cell);
        if (write.words.isEmpty() || write.words.size() > (write.function < 15 ? 1 : mostWords) ||
            write.block().end() > 65536)
            item.require("words").reject(Tr::tr("they do not fit one request of this function"));
        writes << write;
    }
}

void readWriteRules(const TomlNode& table, Point& point)
{
    if (const TomlNode* function = table.find("function"))
        point.writeFunction = readWriteFunction(*function, point.cell);
    readFixedWrites(table.find("before"), point.writesBefore);
    readFixedWrites(table.find("after"), point.writesAfter);
    if (const TomlNode* trigger = table.find("trigger"))
        point.trigger = quint16(trigger->integer(0, 0xFFFF));
    if (const TomlNode* codes = table.find("write_codes"))
        codes->allowOnly({"on", "off"});
    for (const TomlNode& code : table.entriesOf("write_codes"))
        point.writeCodes.insert(code.key == "on", quint16(code.integer(0, 0xFFFF)));
    table.read("needs_restart", point.needsRestart);
    table.read("saved_by", point.savedBy.name);
    table.read("zero_is_off", point.zeroIsOff);
}

void readDivisor(const TomlNode& table, Point& point)
{
    if (table.find("divisor_from") && table.find("exponent_from"))
        table.require("exponent_from").reject(Tr::tr("a point takes divisor_from or exponent_from, not both"));
    for (const QString key : {"divisor_from", "exponent_from"}) {
        if (table.find(key))
            point.divisorIsExponent = key == "exponent_from";
        table.read(key, point.divisor.name);
    }
}

void readCondition(const TomlNode& table, const QString& key, Condition& condition)
{
    if (const TomlNode* node = table.find(key)) {
        node->allowOnly({"point", "is"});
        condition = node->children.empty() ? Condition()
                                           : Condition{node->require("point").text(), node->require("is").texts()};
    }
}

} // namespace

bool changesEncoding(const TomlNode& table)
{
    const QStringList keys = placeKeys + encodingKeys;
    return std::any_of(keys.begin(), keys.end(), [&](const QString& key) { return table.find(key); });
}

void readPoint(const TomlNode& table, Point& point, int ordinal, int channelCount)
{
    static const QStringList allowed =
        placeKeys + encodingKeys +
        QStringList{"label",           "section",       "hints",      "note",           "found",       "warning",
                    "source",          "role",          "decimals",   "unit",           "min",         "max",
                    "range_from",      "divisor_from",  "fault_from", "period_with",    "min_period",  "active_when",
                    "unverified_when", "moves_outputs", "secret",     "clears_on_read", "write_only",  "sets_clock",
                    "write_inferred",  "added_later",   "valid_when", "saved_by",       "zero_is_off", "needs_restart",
                    "typical",         "exponent_from"};
    table.allowOnly(allowed);

    table.read("label", point.label);
    table.read("section", point.section);
    for (const TomlNode& hint : table.entriesOf("hints")) {
        if (!hint.key.endsWith("_zh"))
            table.require("hints").read(hint.key, point.hintsByUnit[hint.key]);
    }
    table.read("note", point.note);
    table.read("found", point.note);
    table.read("warning", point.warning);
    if (const TomlNode* source = table.find("source")) {
        // Only an extension makes a point located.
        QStringList keys = sources().keys();
        keys.removeOne(sources().key(Source::Located));
        point.source = *sources().find(keys[source->oneOf(keys)]);
    }
    table.read("role", point.role, roles());
    table.read("type", point.type, types());
    if (const TomlNode* order = table.find("order"))
        point.order = order->valueIn(wordOrders());
    table.read("length", point.length, 1, 64);
    if (const TomlNode* bytes = table.find("register_bytes")) {
        point.registerWidth = int(bytes->integer(2, 128)) / 2;
        if (bytes->integer(2, 128) % 2 != 0)
            bytes->reject(Tr::tr("register_bytes must be even"));
    }
    readPlace(table, point, ordinal, channelCount);
    if (point.source == Source::Unpublished && table.find("source") && !placeIn(table))
        point.cell.reset();

    table.read("scale", point.scale);
    table.read("offset", point.offset);
    if (const TomlNode* noValue = table.find("no_value"))
        readNoValue(*noValue, point);
    table.read("decimals", point.decimals, 0, 9);
    table.read("unit", point.unit);
    table.read("typical", point.typical);
    table.read("min", point.min);
    table.read("max", point.max);
    if (const TomlNode* choices = table.find("choices")) {
        point.choices.clear();
        point.choiceTable = choices->kind == TomlNode::Kind::Table ? QString() : choices->text();
        if (choices->kind == TomlNode::Kind::Table)
            readChoices(*choices, point.choices);
    }
    readWriteRules(table, point);
    if (const TomlNode* isUnsigned = table.find("unsigned_span"))
        point.span = isUnsigned->flag() ? std::optional(WordSpan()) : std::nullopt;
    readSpan(table, point.span);
    readFixedRange(table, point);

    table.read("range_from", point.range.name);
    readDivisor(table, point);
    table.read("fault_from", point.fault.name);
    table.read("sets_clock", point.setsClock.name);
    table.read("period_with", point.periodWith.name);
    table.read("min_period", point.minPeriod);
    readCondition(table, "active_when", point.activeWhen);
    readCondition(table, "valid_when", point.validWhen);
    readCondition(table, "unverified_when", point.unverifiedWhen);

    if (const TomlNode* inferred = table.find("write_inferred")) {
        point.hasInferredWrite = inferred->kind == TomlNode::Kind::Table || inferred->flag();
        point.inferredWhen = {};
        if (inferred->kind == TomlNode::Kind::Table)
            readCondition(table, "write_inferred", point.inferredWhen);
    }
    table.read("moves_outputs", point.movesOutputs);
    table.read("added_later", point.isAddedLater);
    table.read("secret", point.secret);
    table.read("clears_on_read", point.clearsOnRead);
    table.read("write_only", point.writeOnly);
}

void readChoices(const TomlNode& table, QList<Choice>& choices)
{
    constexpr qint64 largestCode = 0xFFFFFFFF;
    for (const TomlNode& entry : table.entries()) {
        auto choice =
            std::find_if(choices.begin(), choices.end(), [&](const Choice& each) { return each.key == entry.key; });
        const bool isNew = choice == choices.end();
        if (isNew)
            choice = choices.insert(
                choices.end(),
                Choice{.key = entry.key, .mode = channelModeOf(entry.key), .stops = soundsLikeStopping(entry.key)});
        if (entry.kind != TomlNode::Kind::Table) {
            choice->code = entry.integer(0, largestCode);
            continue;
        }
        entry.allowOnly({"code", "label", "hint", "min", "max", "unit", "decimals", "stops", "span", "full_scale",
                         "no_value", "inferred"});
        if (isNew || entry.find("code"))
            choice->code = entry.require("code").integer(0, largestCode);
        entry.read("stops", choice->stops);
        entry.read("hint", choice->hint);
        entry.read("inferred", choice->isInferred);
        readRange(entry, *choice);
    }
    QHash<qint64, QString> keyByCode;
    for (const Choice& choice : choices) {
        if (keyByCode.contains(choice.code))
            table.reject(Tr::tr("“%1” and “%2” have the same code").arg(keyByCode[choice.code], choice.key));
        keyByCode.insert(choice.code, choice.key);
    }
}

QStringList contradictionsIn(const Point& point, const Quirks& quirks)
{
    QStringList found;
    const auto demand = [&](bool holds, const QString& reason) {
        if (!holds)
            found << point.name + ": " + reason;
    };
    demand(point.cell.has_value() != (point.source == Source::Unpublished),
           Tr::tr("give either an address (coil, discrete, input or holding) or source = \"unpublished\""));
    demand(point.scale != 0, Tr::tr("scale cannot be 0"));
    demand(!point.min || !point.max || *point.min <= *point.max, Tr::tr("min is above max"));
    if (!point.cell)
        return found;
    const Table table = point.cell->table;
    demand(point.cell->address + (point.block().count - 1) * quirks.stepIn(table) <= 65535,
           Tr::tr("the address is past 65535"));
    demand(point.registerWidth == 1 || (point.wordCount() % point.registerWidth == 0 && !point.isWritable()),
           Tr::tr("with register_bytes, its type must fill whole registers, and its role must be live or info"));
    demand(!holdsBits(table) || point.type == Type::Bool, Tr::tr("a coil or discrete input can only be of type bool"));
    demand(!point.isWritable() || (table != Table::Discrete && table != Table::Input),
           Tr::tr("its table is read-only, so its role must be live or info"));
    const TypeFacts& type = types()[point.type];
    const int shiftedMask = point.mask >> qCountTrailingZeroBits(point.mask);
    demand(point.mask == 0xFFFF || point.type == Type::Bool || point.type == Type::UInt16 ||
               point.type == Type::Bcd16 || type.isByte,
           Tr::tr("mask and bit go with the types bool, uint16, bcd16 and those of 8 bits"));
    demand(!type.isByte || shiftedMask == 0xFF, Tr::tr("a type of 8 bits takes a mask such as 0x00FF or 0xFF00"));
    demand(point.offset == 0 || (point.isNumber() && point.range.name.isEmpty() && !point.fixedRange),
           Tr::tr("offset goes with a number that has no choices and no range_from"));
    demand(point.mask == 0xFFFF || !point.isWritable() || !(point.writeOnly || point.clearsOnRead),
           Tr::tr("part of a register can only be written if the register can be read first"));
    demand(!point.setsClock.isSet() || (point.type == Type::UInt16 && point.role == Role::Manual),
           Tr::tr("sets_clock goes with the type uint16 and the role manual"));
    demand(!point.range.isSet() || point.type == Type::Int16, Tr::tr("range_from goes with the type int16"));
    demand(point.writeCodes.isEmpty() || (point.type == Type::Bool && point.mask == 0xFFFF),
           Tr::tr("write_codes goes with a bool that has its coil or register to itself"));
    demand(!point.fixedRange || (point.type == Type::Int16 && point.range.name.isEmpty() && point.choices.isEmpty()),
           Tr::tr("range goes with the type int16, and without range_from or choices"));
    demand(point.choices.isEmpty() || point.content() != TypeFacts::Characters,
           Tr::tr("choices go with numbers and bits"));
    const qint64 largestCode = point.type == Type::Bool ? 1 : point.wordCount() > 1 ? 0xFFFFFFFF : shiftedMask;
    for (const Choice& choice : point.choices)
        demand(choice.code <= largestCode, Tr::tr("the code of “%1” does not fit").arg(choice.key));
    return found;
}

} // namespace iodesk
