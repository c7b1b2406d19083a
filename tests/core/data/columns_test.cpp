#include "core/data/columns.h"
#include "core/data/table_file.h"
#include "tests/support/suite.h"

namespace iodesk {

class ColumnsTest : public QObject
{
    Q_OBJECT

    static ColumnKinds kinds()
    {
        const auto isNumber = [](const QString& cell) { return cell.toInt() > 0; };
        return {{"address", "", "address* register 地址*", isNumber, isNumber}, {"name", "", "name register 名称"}};
    }

    static QString mapped(const QString& text, const ColumnChoices& choices = {})
    {
        const Result<Columns> columns = findColumns(*parseDelimited(text, ','), kinds(), choices);
        return columns ? columns->describe(kinds()).join(' ') : columns.error().message;
    }

private slots:
    void headingsAndValuesDecideTogether()
    {
        QCOMPARE(mapped("Title\nRegister,Start address (dec),X\nVolts,12,a"),
                 "Columns used: address = B (Start address (dec)), name = A (Register). Columns ignored: C (X).");
        QCOMPARE(mapped("名称 Name,寄存器地址\nVolts,12"),
                 "Columns used: address = B (寄存器地址), name = A (名称 Name).");
        QCOMPARE(mapped("1,Volts,300\n2,Amps,310"), "Columns used: address = C. Columns ignored: A, B.");
    }

    void aChoiceNamesAHeadingOrALetter()
    {
        QCOMPARE(mapped("Wo,Was\n12,Volts", {{"address", "wo"}, {"name", "B"}}),
                 "Columns used: address = A (Wo), name = B (Was).");
        VERIFY_HAS(mapped("Address,Name\n12,Volts", {{"name", "Label"}}),
                   "no column “Label”. It has: A (Address), B (Name)");
        QCOMPARE(mapped("Address,Name\n12,Volts", {{"name", ""}}),
                 "Columns used: address = A (Address). Columns ignored: B (Name).");
    }

    void aHiddenSheetIsReadOnlyByName()
    {
        const TableFile file{{{"Old", {{"a"}, {"b"}}, true}, {"New", {{"a"}}}}};
        QStringList remarks;
        QCOMPARE(chooseSheet(file, {}, &Grid::size, remarks)->name, "New");
        QCOMPARE(chooseSheet(file, "old", &Grid::size, remarks)->name, "Old");
        VERIFY_FAILS(chooseSheet(file, "3", &Grid::size, remarks), "Old, New");
    }
};

IODESK_SUITE(ColumnsTest)

} // namespace iodesk

#include "columns_test.moc"
