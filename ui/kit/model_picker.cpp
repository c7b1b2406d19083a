#include "ui/kit/model_picker.h"

#include "core/base/text_file.h"
#include "core/base/tr.h"
#include "ui/kit/widgets.h"

#include <QComboBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListView>
#include <QStandardItemModel>
#include <QVBoxLayout>

namespace iodesk {

namespace {

constexpr int searchTextRole = Qt::UserRole + 1;
constexpr int fewModels = 8;

QString foldedName(const QString& text)
{
    return tidyTyped(text).toLower().remove('-');
}

} // namespace

ModelPicker::ModelPicker(QList<ProfilePtr> models, const QString& first, const QString& last)
    : m_box(comboBox(Tr::tr("Model"))), m_filter(lineEdit(Tr::tr("Filter the models"), {}, Tr::tr("Filter")))
{
    const auto vendorOf = [](const ProfilePtr& each) {
        return !each->isBuiltIn() ? Tr::tr("Your profiles") : each->vendor.isEmpty() ? Tr::tr("Others") : each->vendor;
    };
    // The models that came with the first release lead.
    const auto rank = [](const ProfilePtr& each) {
        return !each->isBuiltIn() ? 0 : each->vendor.isEmpty() ? 3 : each->yieldsToUsers ? 2 : 1;
    };
    std::stable_sort(models.begin(), models.end(), [&](const ProfilePtr& a, const ProfilePtr& b) {
        return std::pair(rank(a), vendorOf(a)) < std::pair(rank(b), vendorOf(b));
    });
    m_box->setView(new QListView);
    if (!first.isEmpty())
        m_box->addItem(first);
    QString vendor;
    for (const ProfilePtr& profile : std::as_const(models)) {
        if (std::exchange(vendor, vendorOf(profile)) != vendor) {
            auto* title = new QStandardItem(vendor);
            QFont bold = font();
            bold.setBold(true);
            title->setFont(bold);
            title->setFlags(Qt::NoItemFlags);
            static_cast<QStandardItemModel*>(m_box->model())->appendRow(title);
        }
        const QString title = profile->title.toString();
        const QString text = title == profile->model ? title : profile->model + " — " + title;
        m_box->addItem(text, profile->model);
        m_box->setItemData(m_box->count() - 1, foldedName(vendor + ' ' + profile->vendor + ' ' + text), searchTextRole);
    }
    if (!last.isEmpty())
        m_box->addItem(last, "");
    m_box->setStyleSheet("QComboBox { combobox-popup: 0; }");
    m_box->setMaxVisibleItems(18);
    m_box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_box->setMinimumContentsLength(16);
    m_box->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    m_box->view()->setMinimumWidth(460);
    m_filter->setFixedWidth(96);
    m_filter->installEventFilter(this);
    setPlainToolTip(m_filter, Tr::tr("Type a vendor, a model or a kind of channel, and press Enter"));
    connect(m_filter, &QLineEdit::textChanged, this, &ModelPicker::filter);
    fillPage(this, {row({m_box, m_filter})})->setContentsMargins({});
    m_filter->setHidden(models.size() <= fewModels);
}

void ModelPicker::filter()
{
    const QStringList words = foldedName(m_filter->text()).split(' ', Qt::SkipEmptyParts);
    auto* view = static_cast<QListView*>(m_box->view());
    bool showsVendor = false;
    for (int at = m_box->count() - 1; at >= 0; --at) {
        const QString text = m_box->itemData(at, searchTextRole).toString();
        const bool matches =
            std::all_of(words.begin(), words.end(), [&](const QString& word) { return text.contains(word); });
        const bool isTitle = !m_box->model()->flags(m_box->model()->index(at, 0)).testFlag(Qt::ItemIsEnabled);
        view->setRowHidden(at, isTitle ? !showsVendor : !matches && !text.isEmpty());
        showsVendor = !isTitle && (showsVendor || (matches && !text.isEmpty()));
    }
}

// Enter opens the list at the first match, and does not reach a dialog's default button.
bool ModelPicker::eventFilter(QObject*, QEvent* event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key != Qt::Key_Return && key != Qt::Key_Enter && key != Qt::Key_Down)
        return false;
    m_box->showPopup();
    for (int at = m_box->count() - 1; at >= 0; --at) {
        if (m_box->itemData(at, searchTextRole).isValid() && !static_cast<QListView*>(m_box->view())->isRowHidden(at))
            m_box->view()->setCurrentIndex(m_box->model()->index(at, 0));
    }
    return true;
}

} // namespace iodesk
