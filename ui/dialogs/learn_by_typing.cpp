#include "core/base/text_file.h"
#include "ui/dialogs/learn_dialog.h"
#include "ui/kit/enum_box.h"

namespace iodesk {

namespace {

class TypedAddressWay final : public QWidget
{
public:
    explicit TypedAddressWay(LearnDialog& dialog) : m_dialog(dialog), m_points(dialog.pointBox(isLocatable))
    {
        m_bit->addItem(Tr::tr("The whole register"));
        for (int bit = 0; bit < 16; ++bit)
            m_bit->addItem(Tr::tr("bit %1").arg(bit));
        connect(m_points, &QComboBox::activated, this, &TypedAddressWay::followPoint);
        fillPage(this, {paragraph(Tr::tr("Type in an address that the vendor has given you.")),
                        form({{Tr::tr("Setting"), row({m_points, nullptr})},
                              {Tr::tr("Wire address"), row({m_table, m_address})},
                              {Tr::tr("Type"), row({m_type, m_order, m_bit})},
                              {Tr::tr("Scale"), row({m_scale, label(Tr::tr("Codes")), m_codes})}}),
                        row({button(Tr::tr("Add"), [this] { m_dialog.offer(typedLessons()); }), nullptr}), nullptr})
            ->setContentsMargins({});
        followPoint();
    }

private:
    void followPoint()
    {
        const Point& point = m_dialog.pointIn(m_points);
        m_type->setCurrentText(types().key(point.type));
        m_scale->setText(numberText(point.scale));
    }

    [[nodiscard]] Result<QList<Lesson>> typedLessons() const
    {
        bool isAddress = false;
        const Result<double> scale = parseNumber(m_scale->text());
        VendorAddress vendor{{m_table->value(), m_address->text().toUShort(&isAddress)},
                             m_type->currentText(),
                             m_order->currentText(),
                             scale.value_or(1),
                             {},
                             m_codes->text()};
        if (!scale)
            return fail(scale.error());
        if (!isAddress)
            return badInput(
                Tr::tr("%1 must be a whole number from %2 to %3.").arg(Tr::tr("Wire address")).arg(0).arg(65535));
        if (holdsBits(vendor.cell.table))
            vendor.type = "bool";
        if (m_bit->currentIndex() > 0)
            vendor.bit = m_bit->currentIndex() - 1;
        const Point& point = m_dialog.pointIn(m_points);
        return placementFromVendor(point, vendor).map([&](const Placement& placement) {
            return QList{Lesson{point, {placement}, 0}};
        });
    }

    LearnDialog& m_dialog;
    QComboBox* m_points;
    EnumBox<Table>* m_table = new EnumBox<Table>(Tr::tr("Table"), modbusTables, tableName, Table::Holding);
    QLineEdit* m_address = lineEdit(Tr::tr("Wire address"), {}, Tr::tr("from 0: number 40301 is 300"));
    QComboBox* m_type = comboBox(Tr::tr("Type"), types().keys());
    QComboBox* m_order = comboBox(Tr::tr("Word order"), wordOrders().keys());
    QComboBox* m_bit = comboBox(Tr::tr("Bits"));
    QLineEdit* m_scale = lineEdit(Tr::tr("Scale"));
    QLineEdit* m_codes = lineEdit(Tr::tr("Codes"), {}, "9600=6, 19200=7");
};

} // namespace

QWidget* typedAddressWay(LearnDialog& dialog)
{
    return new TypedAddressWay(dialog);
}

} // namespace iodesk
