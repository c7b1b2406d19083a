#include "devices/io/codec.h"
#include "devices/io/typed_value.h"
#include "devices/io/write_plan.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

#include <bit>
#include <rapidcheck.h>

namespace iodesk {

class CodecTest : public QObject
{
    Q_OBJECT

    // A value, and its bytes from the most significant on, worked out without the codec.
    struct Drawn {
        Point point;
        Choice range;
        double divisor = 1;
        QVariant value;
        QByteArray bytes;
    };

    static qint64 between(qint64 least, qint64 most)
    {
        return *rc::gen::resize(100, rc::gen::weightedOneOf<qint64>(
                                         {{6, rc::gen::inRange(least, most + 1)}, {1, rc::gen::element(least, most)}}));
    }

    static QByteArray bigEndian(qint64 number, int size)
    {
        QByteArray bytes;
        while (size-- > 0)
            bytes += char(number >> 8 * size);
        return bytes;
    }

    static Words onTheWire(const QByteArray& bytes, WordOrder order)
    {
        const int high = int(order == WordOrder::BADC || order == WordOrder::DCBA);
        Words words;
        for (int at = 0; at < bytes.size(); at += 2) {
            const auto word = quint16(uchar(bytes[at + high]) << 8 | uchar(bytes[at + 1 - high]));
            words.insert(order == WordOrder::CDAB || order == WordOrder::DCBA ? 0 : words.size(), word);
        }
        return words;
    }

    static void drawInteger(Drawn& drawn)
    {
        Point& point = drawn.point;
        const int bits = 16 * point.wordCount();
        const int shift = std::countr_zero(point.mask);
        const bool isSigned = point.type == Type::Int16 || point.type == Type::Int32;
        qint64 integer =
            isSigned ? between(-(1LL << (bits - 1)), (1LL << (bits - 1)) - 1) : between(0, (1LL << bits) - 1);
        if (point.mask != 0xFFFF)
            integer = (integer & point.mask) >> shift;
        drawn.bytes = bigEndian(integer * (1 << shift), bits / 8);
        if (between(0, 3) == 0) {
            point.choices = {{"chosen", integer & ((1LL << bits) - 1)}};
            drawn.value = "chosen";
        } else if (point.type == Type::Int16 && between(0, 1) == 0) {
            point.range = {"range", 1};
            drawn.range = {.min = -10, .max = 10, .decimals = 6};
            drawn.value = 10.0 * double(integer) / (integer < 0 ? 32768 : 32767);
        } else {
            point.scale = *rc::gen::element(1.0, 0.1, 0.01, 0.0625, 10.0, -0.5, 2.5);
            drawn.divisor = *rc::gen::element(1.0, 10.0, 1000.0);
            point.divisor = drawn.divisor == 1 ? Reference() : Reference{"divisor", 1};
            drawn.value = double(integer) * point.scale / drawn.divisor;
        }
    }

    static Drawn draw()
    {
        Drawn drawn;
        Point& point = drawn.point;
        point.role = Role::Setting;
        point.type =
            *rc::gen::element(Type::Bool, Type::UInt16, Type::UInt16, Type::Int16, Type::UInt32, Type::Int32,
                              Type::Float32, Type::Ipv4, Type::Ipv4Bytes, Type::Text, Type::Hex, Type::HourMinute);
        point.order = *rc::gen::element(WordOrder::ABCD, WordOrder::CDAB, WordOrder::BADC, WordOrder::DCBA);
        point.length = 2;
        if ((point.type == Type::Bool || point.type == Type::UInt16) && between(0, 2) > 0)
            point.mask = quint16(between(1, 0xFFFF));
        const qint64 number = between(0, 0xFFFFFFFF);
        const QByteArray four = bigEndian(number, 4);
        switch (point.type) {
        case Type::Bool:
            drawn.value = number % 2 == 1;
            drawn.bytes = bigEndian(number % 2 << std::countr_zero(point.mask), 2);
            break;
        case Type::Float32:
            point.scale = *rc::gen::element(1.0, 0.5, -4.0);
            drawn.value = double(number % 100'000) * point.scale;
            drawn.bytes = bigEndian(std::bit_cast<quint32>(float(number % 100'000)), 4);
            break;
        case Type::Ipv4:
        case Type::Ipv4Bytes:
            drawn.value =
                QString::asprintf("%d.%d.%d.%d", uchar(four[0]), uchar(four[1]), uchar(four[2]), uchar(four[3]));
            for (const char part : four)
                drawn.bytes += bigEndian(uchar(part), point.type == Type::Ipv4 ? 1 : 2);
            break;
        case Type::Text:
            drawn.value = QString::number(number % 10'000);
            drawn.bytes = QByteArray::number(number % 10'000).leftJustified(4, '\0');
            break;
        case Type::Hex:
            drawn.value = QString::asprintf("%08llX", number);
            drawn.bytes = four;
            break;
        case Type::HourMinute:
            drawn.value = QString::asprintf("%02lld:%02lld", number % 24, number / 24 % 60);
            drawn.bytes = bigEndian(number % 24 * 100 + number / 24 % 60, 2);
            break;
        default:
            drawInteger(drawn);
        }
        return drawn;
    }

    static bool isSame(const QVariant& decoded, const QVariant& value)
    {
        if (value.typeId() != QMetaType::Double || !decoded.isValid())
            return decoded == value;
        return std::abs(decoded.toDouble() - value.toDouble()) <= 1e-6 + 1e-14 * std::abs(value.toDouble());
    }

private slots:
    void anyPointIsEncodedMergedAndDecoded()
    {
        QVERIFY(rc::check([] {
            for (int each = 0; each < 50; ++each) {
                const Drawn drawn = draw();
                const Point& point = drawn.point;
                const Scaling scaling{point.range.isSet() ? &drawn.range : nullptr, drawn.divisor};
                const Result<Words> words = parseValue(point, drawn.value).and_then([&](const QVariant& value) {
                    return encodeValue(point, value, scaling);
                });
                if (!words)
                    RC_FAIL(words.error().message.toStdString());

                const QByteArray held = bigEndian(between(0, 0xFFFF), int(drawn.bytes.size()));
                QByteArray expected = drawn.bytes;
                for (int at = 0; at < 2; ++at)
                    expected[at] = char(expected[at] | (held[at] & ~bigEndian(point.mask, 2)[at]));
                const Words now = merged(point, *words, onTheWire(held, *point.order));
                RC_ASSERT(bool(now == onTheWire(expected, *point.order)));
                RC_ASSERT(isSame(decodeValue(point, now, scaling), drawn.value));
            }
        }));
    }

    void everyBuiltInPointTakesItsChoicesAndLimits()
    {
        for (const ProfilePtr& profile : builtInProfiles()->all()) {
            for (const Point& point : profile->points) {
                const QList<Choice> ranges =
                    point.range.isSet() ? profile->points[point.range.point].choices : QList<Choice>(1);
                for (const Choice& range : ranges) {
                    const Scaling scaling{point.range.isSet() ? &range : nullptr, point.divisor.isSet() ? 100.0 : 1.0};
                    QVariantList values;
                    for (const Choice& choice : point.choices)
                        values << choice.key;
                    if (point.isNumber())
                        values << limitsOf(point, scaling).first << limitsOf(point, scaling).second;
                    for (const QVariant& value : point.cell&& point.isWritable() ? values : QVariantList()) {
                        const Result<Words> words = encodeValue(point, value, scaling);
                        VERIFY_OK(words);
                        QVERIFY2(isSame(decodeValue(point, *words, scaling), value), qPrintable(point.name));
                    }
                }
            }
        }
    }
};

IODESK_SUITE(CodecTest)

} // namespace iodesk

#include "codec_test.moc"
