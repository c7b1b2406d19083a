#include "core/link/framing.h"
#include "core/link/reply_reader.h"
#include "core/modbus/pdu.h"
#include "core/modbus/word_order.h"
#include "tests/support/suite.h"

#include <rapidcheck.h>

namespace iodesk {

class FramingTest : public QObject
{
    Q_OBJECT

private slots:
    void framesAreThoseOfTheManuals_data()
    {
        QTest::addColumn<QByteArray>("frame");
        for (const char* hex : {"11010003000CCE9F", "110102CD0B6D68", "1903004400034606", "190306022B00000064AF7A",
                                "2F050003FF007A74", "2306001903A05E07", "19074BE2", "2F05004359", "0A8102B053",
                                "0101000000083DCC", "010101031189", "01050000FF008C3A", "010500000000CDCA"})
            QTest::newRow(hex) << QByteArray::fromHex(hex);
    }

    void framesAreThoseOfTheManuals()
    {
        QFETCH(QByteArray, frame);
        QCOMPARE(framing::rtu(uchar(frame[0]), frame.mid(1).chopped(2)), frame);
        QCOMPARE(framing::unwrapRtu(frame).value_or(""), frame.chopped(2));
    }

    void requestsAreThoseOfTheManuals()
    {
        QCOMPARE(framing::rtu(0x11, pdu::read({Table::Coil, 3, 12})).toHex(), "11010003000cce9f");
        QCOMPARE(framing::rtu(0x19, pdu::read({Table::Holding, 0x44, 3})).toHex(), "1903004400034606");
        QCOMPARE(framing::rtu(0x2F, pdu::writeSingle({Table::Coil, 3}, 1)).toHex(), "2f050003ff007a74");
        QCOMPARE(framing::rtu(0x23, pdu::writeSingle({Table::Holding, 0x19}, 0x03A0)).toHex(), "2306001903a05e07");
        QCOMPARE(pdu::values({Table::Holding, 0x44, 3}, QByteArray::fromHex("0306022B00000064")), Words({555, 0, 100}));
        QCOMPARE(framing::characters("$002", true), "$002B6\r");
        QCOMPARE(framing::unwrapCharacters("!00020600A9", true).value_or(""), "!00020600");
        // The Modbus specification's example, whose data bytes the WTD manual prints the other way round.
        QCOMPARE(pdu::writeMultiple({Table::Coil, 19}, {1, 0, 1, 1, 0, 0, 1, 1, 1, 0}).toHex(), "0f0013000a02cd01");
    }

    void wordOrdersHaveTheirNames()
    {
        QCOMPARE(splitWords(0x0A0B0C0D, WordOrder::ABCD), Words({0x0A0B, 0x0C0D}));
        QCOMPARE(splitWords(0x0A0B0C0D, WordOrder::CDAB), Words({0x0C0D, 0x0A0B}));
        QCOMPARE(splitWords(0x0A0B0C0D, WordOrder::BADC), Words({0x0B0A, 0x0D0C}));
        QCOMPARE(splitWords(0x0A0B0C0D, WordOrder::DCBA), Words({0x0D0C, 0x0B0A}));
    }

    void aReplyIsFoundUnderAnySplitNoiseAndEcho()
    {
        QVERIFY(rc::check([](bool isAscii, bool echoes) {
            const Address target{.scheme = isAscii ? Scheme::Ascii : Scheme::Rtu, .unit = *rc::gen::inRange(1, 248)};
            Words words(*rc::gen::inRange(1, 40));
            for (quint16& word : words)
                word = *rc::gen::arbitrary<quint16>();
            const Request request{target, pdu::read({Table::Holding, *rc::gen::inRange(0, 60000), int(words.size())})};
            const QByteArray reply = QByteArray("\x03") + char(2 * words.size()) + wordsToBytes(words);
            const QByteArray sent = framing::wrap(target, request.body);
            const QByteArray line = (echoes ? sent : QByteArray()) + QByteArray(*rc::gen::inRange(0, 3), '\0') +
                                    framing::wrap(target, reply);
            ReplyReader reader;
            for (qsizetype size = 1; size < line.size(); size += *rc::gen::inRange(1, 9))
                RC_ASSERT(!reader.read(request, sent, line.left(size)).has_value());
            RC_ASSERT(reader.read(request, sent, line).value_or("").toStdString() == reply.toStdString());
        }));
    }

    void noFlippedBitPasses()
    {
        const Request request{{Scheme::Rtu}, pdu::read({Table::Holding, 0, 2})};
        const QByteArray frame = framing::rtu(1, QByteArray::fromHex("030412345678"));
        QVERIFY(framing::findReply(request, frame));
        for (int bit = 0; bit < frame.size() * 8; ++bit) {
            QByteArray garbled = frame;
            garbled[bit / 8] = char(garbled[bit / 8] ^ 1 << bit % 8);
            QVERIFY(!framing::findReply(request, garbled));
        }
    }
};

IODESK_SUITE(FramingTest)

} // namespace iodesk

#include "framing_test.moc"
