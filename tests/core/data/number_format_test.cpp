#include "core/data/number_format.h"
#include "tests/support/suite.h"

namespace iodesk {

class NumberFormatTest : public QObject
{
    Q_OBJECT

private slots:
    void numbersAreShownAsExcelDoesWithoutLosingADigit()
    {
        const QList<std::tuple<double, QString, QString>> cases{{101, R"("PT-"0000)", "PT-0101"},
                                                                {101, R"(\P\T\-0000)", "PT-0101"},
                                                                {12345, "00-000", "12-345"},
                                                                {1, "0%", "100%"},
                                                                {0.07, "0%", "7%"},
                                                                {0.125, "0%", "12.5%"},
                                                                {1.1, "0.00", "1.10"},
                                                                {1.65, "0", "1.65"},
                                                                {0.5, "#.0#", "0.5"},
                                                                {1600, "#,##0", "1600"},
                                                                {-20, "0;[Red]0", "-20"},
                                                                {-20, "0_);(0)", "-20"},
                                                                {0, R"(_-* #,##0_-;-* #,##0_-;_-* "-"_-;_-@_-)", "0"},
                                                                {16, R"(0.0" bar")", "16.0 bar"},
                                                                {5, R"("X1:"General)", "X1:5"},
                                                                {1e-7, "0.00E+00", "1e-07"},
                                                                {0.1 + 0.2, "", "0.3"},
                                                                {45293, "d-mmm", "2-Jan"},
                                                                {45293.5, "yyyy-mm-dd h:mm", "2024-01-02 12:00"},
                                                                {0.75, "h:mm AM/PM", "6:00 PM"},
                                                                {1e300, "0.0", "1e+300"}};
        for (const auto& [number, format, expected] : cases)
            QCOMPARE(shownNumber(number, format), expected);
        QCOMPARE(shownText("101", R"("TT-"@)"), "TT-101");
        QCOMPARE(shownText("a", R"(0;"@")"), "a");
    }
};

IODESK_SUITE(NumberFormatTest)

} // namespace iodesk

#include "number_format_test.moc"
