#include "core/base/deadline.h"
#include "tests/support/suite.h"

namespace iodesk {

class DeadlineTest : public QObject
{
    Q_OBJECT

private slots:
    void theyComeInOrderOfTimeAndAStoppedOneNever()
    {
        QString order;
        Deadline late([&] { order += 'c'; });
        Deadline stopped([&] { order += 'x'; });
        Deadline moved([&] { order += 'b'; });
        std::optional<Deadline> destroysItself;
        destroysItself.emplace([&] {
            destroysItself.reset();
            order += 'a';
        });
        moved.start(60'000);
        destroysItself->start(0);
        stopped.start(1);
        moved.start(2);
        late.start(30);
        stopped.stop();
        EVENTUALLY(order.endsWith('c'));
        QCOMPARE(order, "abc");
    }
};

IODESK_SUITE(DeadlineTest)

} // namespace iodesk

#include "deadline_test.moc"
