// The one form that says how a device is reached, or where to search.
#pragma once

#include "core/base/task.h"
#include "devices/discovery/link_fields.h"
#include "ui/kit/enum_box.h"

#include <QCheckBox>

namespace iodesk {

class Workspace;

// A whole address that is pasted or typed in place of the host fills all its fields. It sends nothing but for Test.
class ConnectionForm final : public QWidget
{
    Q_OBJECT

public:
    enum Purpose { OneDevice, Search };
    static constexpr int titleWidth = 104;
    ConnectionForm(Workspace& workspace, Purpose purpose, const LinkFields& fields = {});

    [[nodiscard]] const LinkFields& fields() const { return m_fields; }
    [[nodiscard]] Result<Address> address() const { return m_fields.address(*m_usual); }
    void display(const LinkFields& fields);
    // Empty fields then stand for this model's defaults.
    void setUsual(const ProfilePtr& profile);
    void focusPlace();

signals:
    void edited();
    // By Enter.
    void submitted();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QLineEdit* textField(const QString& name, const std::function<QString&()>& text, QLineEdit* field = nullptr);
    QComboBox* choiceField(const QString& name, const QString& key, const QList<std::pair<QString, QString>>& choices);
    QComboBox* formatField(const QString& name, int position, const QList<std::pair<QString, QString>>& choices);
    void addRow(const QString& title, QWidget* widget, const std::function<bool()>& isShown = {});
    void addMainRows();
    void addRareRows();
    void sortPlace();
    void refresh();
    void noteEdit();
    void test();

    Workspace& m_workspace;
    Purpose m_purpose;
    LinkFields m_fields;
    ProfilePtr m_usual = std::make_shared<const Profile>();
    QList<std::function<void()>> m_refreshers;
    QGridLayout* m_grid = new QGridLayout(this);
    int m_rows = 0;
    QLineEdit* m_host = nullptr;
    QComboBox* m_serialPort = nullptr;
    QPushButton* m_unfolds = button(Tr::tr("More settings"), [this] { refresh(); });
    QPushButton* m_test = button(Tr::tr("Test"), [this] { test(); });
    QLabel* m_verdict = paragraph({});
    LatestJob m_job;
};

} // namespace iodesk
