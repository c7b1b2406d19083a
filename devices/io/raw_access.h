// Registers of any device, without a profile's help.
#pragma once

#include "devices/io/settle.h"

namespace iodesk {

enum class RawFormat { Unsigned, Signed, Hex, Bits, UInt32, Int32, Float, Text };

struct RawFormatFacts {
    RawFormat value;
    const char* key;
    const char* name;
    Type type;
};

const EnumTable<RawFormatFacts>& rawFormats();
// Function 05's third value, which ends a force. It is typed as "release" or FFFF.
constexpr quint16 coilRelease = 0xFFFF;

int wordsPerValue(RawFormat format);

// The value that starts at the word, or nothing if too few words follow.
QString rawValueText(const Words& words, qsizetype at, RawFormat format, WordOrder order);
Result<Words> parseRawValues(const QStringList& texts, Table table, RawFormat format, WordOrder order);

// Reads any number of cells, in as many requests as it takes. A device's secrets are refused.
Task<Result<Words>> readRaw(Device device, Block block);

struct RawWrite {
    Cell first;
    Words words;
    // Function 15 or 16, even for one value.
    bool usesMultiple = false;

    [[nodiscard]] Block block() const { return {first.table, first.address, int(words.size())}; }
    // "holding 9: 1 2".
    [[nodiscard]] QString describe() const;
};

struct RawOutcome {
    WriteStatus status = WriteStatus::Rejected;
    // Unless it was confirmed or acknowledged.
    std::optional<Error> error;
    // By the last read-back, if there was one.
    Words held;

    static RawOutcome unsent(const Error& cause) { return {WriteStatus::Rejected, cause}; }
};

// Sends one write, once, and reads it back unless it is a broadcast.
Task<RawOutcome> sendRaw(Device device, RawWrite raw);

} // namespace iodesk
