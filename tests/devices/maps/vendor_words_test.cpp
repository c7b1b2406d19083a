#include "devices/maps/scale_words.h"
#include "devices/maps/type_words.h"
#include "devices/maps/vendor_words.h"
#include "tests/support/suite.h"

namespace iodesk {

class VendorWordsTest : public QObject
{
    Q_OBJECT

private slots:
    void addresses()
    {
        const QMap<QString, QString> cases{{"40001", "40001 0 -1"},
                                           {"0x000A", "10 0 -1"},
                                           {"000AH", "10 0 -1"},
                                           {"0010H", "16 0 -1"},
                                           {"0x000C~0x0013 ", "12 8 -1"},
                                           {"0x011A～011B", "282 2 -1"},
                                           {"122 - 129", "122 8 -1"},
                                           {"3.b8", "3 0 8"},
                                           {"0x000A.b8", "10 0 8"},
                                           {"40010.15", "40010 0 15"},
                                           {"40003 (0x0002)", "40003 0 -1"},
                                           {"40,001", "40001 0 -1"},
                                           {"12 34", ""},
                                           {"9-3", ""},
                                           {"face", ""},
                                           {"A", ""}};
        for (auto each = cases.begin(); each != cases.end(); ++each) {
            const std::optional<WrittenAddress> address = addressIn(each.key());
            QCOMPARE(address
                         ? QString("%1 %2 %3").arg(address->number).arg(address->count).arg(address->bit.value_or(-1))
                         : QString(),
                     *each);
        }
    }

    void typesAndTables()
    {
        const QMap<QString, QString> cases{{"s16", "int16"},
                                           {"INT16", "int16"},
                                           {"U32", "uint32"},
                                           {"uint32_t", "uint32"},
                                           {"REAL", "float32"},
                                           {"Float (CDAB)", "float32"},
                                           {"BOOL", "bool"},
                                           {"byte", "uint8"},
                                           {"string[6]", "text"},
                                           {"16-bit signed", "int16"},
                                           {"32位无符号整数", "uint32"},
                                           {"32-bit float", "float32"},
                                           {"8SMBIT", "signmag8"},
                                           {"unit32", "uint32"}};
        for (auto each = cases.begin(); each != cases.end(); ++each)
            QCOMPARE(types().key(typeIn(each.key()).value_or(WrittenType()).type.value_or(Type::Hex)), *each);
        QVERIFY(!typeIn("date") && !typeIn("16"));
        const QMap<QString, Table> named{{"3", Table::Holding},
                                         {"04", Table::Input},
                                         {"3x", Table::Input},
                                         {"0x03/0x10", Table::Holding},
                                         {"FC1 Read Coils", Table::Coil},
                                         {"FC2 Read Discrete Inputs", Table::Discrete},
                                         {"input register", Table::Input},
                                         {"保持寄存器", Table::Holding}};
        for (auto each = named.begin(); each != named.end(); ++each)
            QVERIFY2(tableIn(each.key()) && tableIn(each.key())->table == *each, qPrintable(each.key()));
        QVERIFY(!tableIn("7") && tableIn("03, 06")->namesAWrite);
    }

    void scalesAndCodes()
    {
        QCOMPARE(unitIn("0.01A")->scale, 0.01);
        QCOMPARE(unitIn("0,1 ℃")->unit, "°C");
        QCOMPARE(unitIn("V/10")->scale, 0.1);
        QVERIFY(!unitIn("1/min")->scale && !unitIn("m3")->scale && !unitIn("V*10"));
        QCOMPARE(factorIn("1/100")->number, 0.01);
        QVERIFY(!factorIn("0") && !factorIn("1,000") && !factorIn("x10")->isSettled);
        const CodeList wanted{{0, "Open"}, {1, "Closed"}};
        for (const char* cell : {"0=Open;1=Closed", "0: Open\n1: Closed", "0-Open, 1-Closed", "0：Open；1：Closed；",
                                 "0=Open 1=Closed", R"({"0": "Open", "01": "Closed"})"})
            QCOMPARE(codesIn(cell), wanted);
        QVERIFY(codesIn("0-100").isEmpty() && codesIn("see 4: notes").isEmpty());
    }
};

IODESK_SUITE(VendorWordsTest)

} // namespace iodesk

#include "vendor_words_test.moc"
