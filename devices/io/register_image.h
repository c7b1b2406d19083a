// What a device last said about each of its cells.
#pragma once

#include "devices/io/reading.h"
#include "devices/profile/profile.h"

namespace iodesk {

// The value of a point's words, with the quality that the readings of the points it depends on allow.
Reading decodeWords(const Profile& profile, const Point& point, const Words& words, qint64 steadyUs,
                    const std::function<Reading(int)>& readingOf);

class RegisterImage
{
public:
    struct Entry {
        quint16 word = 0;
        qint64 steadyUs = 0;
        std::shared_ptr<const Error> error;
    };

    void store(const Block& block, int step, const Words& words, qint64 steadyUs);
    void storeError(const Block& block, int step, const Error& error);
    void storeWord(Cell cell, quint16 word) { m_entries[keyOf(cell)] = {word}; }
    void clear() { m_entries.clear(); }
    [[nodiscard]] const Entry* find(Cell cell) const;

    // The point's value, with the quality that it and the points it depends on allow.
    [[nodiscard]] Reading decode(const Profile& profile, int index) const;
    // Empty unless all of them were read.
    [[nodiscard]] Words wordsOf(const Profile& profile, const Point& point) const;
    // The same without the bits of other points.
    [[nodiscard]] Words ownWordsOf(const Profile& profile, const Point& point) const;
    // Whether reading the point, in the mode that it is in, gives what was written to it.
    [[nodiscard]] bool showsWritesTo(const Profile& profile, const Point& point) const;

private:
    static int keyOf(Cell cell) { return cell.part << 20 | int(cell.table) << 17 | cell.address; }

    QHash<int, Entry> m_entries;
};

} // namespace iodesk
