// The part of the loop check's card that measures an analog channel.
#pragma once

#include "ui/kit/widgets.h"
#include "ui/state/session.h"

namespace iodesk {

// It is the row of fields. The card places the row of levels by itself.
class MeasureTools final : public QWidget
{
public:
    explicit MeasureTools(Session& session);

    [[nodiscard]] QWidget* levels() const { return m_levelRow; }
    // An empty row for a channel that is not analog.
    void display(const LoopCheck::Row& row);
    void follow();
    // What Enter does. True if the row is then done with.
    bool enter();
    void focusReference() { m_reference->setFocus(); }

private:
    [[nodiscard]] bool isOutput() const { return m_row.subject().role == Role::Output; }
    [[nodiscard]] QString unit() const { return m_unit->currentText(); }
    [[nodiscard]] CheckUnits units() const { return {*m_row.device, m_row.point}; }
    QWidget* levelRow();
    void chooseLevel(int percent);
    [[nodiscard]] QString levelText(int percent) const;
    [[nodiscard]] bool isAtLevel(int percent) const;
    // The demo's calibrator.
    void simulateReference();
    void followUnits();
    void showInstruments();
    [[nodiscard]] bool hasNotMoved() const;
    void askWhetherStuck();
    bool measure();
    bool addTrial(const Quantity& reference, const Quantity& tolerance);

    Session& m_session;
    LoopCheck::Row m_row;
    // The last of the levels that was chosen on this channel.
    std::optional<int> m_level;
    bool m_isLevelOffered = false;
    QString m_toleranceUnit;

    QMap<int, QPushButton*> m_levels;
    QComboBox* m_instruments = comboBox(Tr::tr("Instrument"));
    QPushButton* m_simulates = button(Tr::tr("Simulate this signal"), [this] { simulateReference(); });
    QWidget* m_levelRow = levelRow();
    QLabel* m_referenceTitle = label();
    QLineEdit* m_reference = lineEdit(Tr::tr("Reference"));
    QComboBox* m_unit = comboBox(Tr::tr("Unit"));
    QLineEdit* m_tolerance = lineEdit(Tr::tr("Tolerance ±"));
    QLabel* m_toleranceUnitLabel = label({}, "muted");
};

} // namespace iodesk
