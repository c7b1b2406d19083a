#include "core/base/text_file.h"
#include "devices/discovery/extension_file.h"
#include "tests/support/suite.h"
#include "tests/support/workbench.h"

namespace iodesk {

class ExtensionFileTest : public QObject
{
    Q_OBJECT

    const QString m_head = "format = 'iodesk-extension'\nversion = 1\nmodel = 'WTD666C' # 继电器 😀\n";
    QTemporaryDir m_folder;
    QString m_path = m_folder.filePath("x.toml");

    Result<ProfilePtr> locate(const QString& point, const VendorAddress& address, bool isSimulated = false)
    {
        const Placement placement = *placementFromVendor(*(*builtInProfiles()->find("WTD666C"))->find(point), address);
        return saveExtension(m_path, *builtInProfiles(), {"WTD666C"}, {placement}, isSimulated).and_then([&] {
            return builtInProfiles()->resolve({"WTD666C", {}, {m_path}});
        });
    }

private slots:
    void onlyThePointChangesHoweverItIsWritten_data()
    {
        QTest::addColumn<QString>("text");
        const QString mask = "[points.network.netmask]\nholding = 302\n\n";
        QTest::newRow("a comment inside")
            << mask + "[points.network.ip]\nholding = 300\n# kept\norder = 'CDAB'\nlabel = 'Mine'\n";
        QTest::newRow("indented, with gaps")
            << mask + "  [ points . network . \"ip\" ] # kept\n\n  holding = 300\n\n\tlabel = 'Mine'\n  stride = 2";
        QTest::newRow("a header in a text") << mask + "[points.network.ip]\nfound = '"
                                                      "''\n[points.x]\n温度😀''"
                                                      "' # kept\nlabel = 'Mine'\nholding = [300]\n";
        QTest::newRow("inline") << "[points.network]\nnetmask.holding = 302\nip = { label = 'Mine', note = '😀', "
                                   "holding = 300, stride = 2 } # kept\n";
        QTest::newRow("dotted") << "[points]\nnetwork.ip.holding = 300 # kept\nnetwork.netmask.holding = "
                                   "302\nnetwork.ip.label = 'Mine'\nnetwork.ip.stride = 2\n";
        QTest::newRow("dotted inline")
            << "# kept\npoints = {network = {ip.stride = 2,ip.label = 'Mine',netmask = {holding = 302}}}\n";
        QTest::newRow("absent from an inline table")
            << "[points] # kept\nnetwork = { netmask = { holding = 302, label = 'Mine' } }\n";
        QTest::newRow("empty") << "[points.network.ip] # kept\n" + mask + "label = 'Mine'\n";
    }

    void onlyThePointChangesHoweverItIsWritten()
    {
        QFETCH(QString, text);
        VERIFY_OK(saveFile(m_path, (m_head + text).toUtf8()));
        for (const int address : {400, 404}) {
            const Result<ProfilePtr> profile = locate("network.ip", {{Table::Holding, address}, {}, "DCBA"});
            VERIFY_OK(profile);
            const Point& ip = *(*profile)->find("network.ip");
            const Point& netmask = *(*profile)->find("network.netmask");
            QVERIFY(ip.cell->address == address && ip.order == WordOrder::DCBA);
            QVERIFY(netmask.cell->address == 302 && netmask.order == WordOrder::ABCD);
        }
        for (const char* kept : {"# kept", "label = 'Mine'", "# 继电器 😀"})
            VERIFY_HAS(*readTextFile(m_path), kept);
    }

    void aTableOfCodesIsReplacedWhole()
    {
        VERIFY_OK(saveFile(m_path, (m_head + "# simulator_only = true\n[points.serial.baud]\nholding = "
                                             "1\n[points.serial.baud.choices] # kept\n1200 = 0\n2400.code = 1\n")
                                       .toUtf8()));
        const Result<ProfilePtr> profile =
            locate("serial.baud", {.cell = {Table::Holding, 400}, .codes = "9600=6"}, true);
        VERIFY_OK(profile);
        QVERIFY((*profile)->find("serial.baud")->choices.size() == 1 && (*profile)->simulatorOnly);
        VERIFY_HAS(*readTextFile(m_path), "# kept");
    }

    void aFileThatWouldNotSayItIsLeftAlone()
    {
        for (const char* text :
             {"[points.do0.safe]\ncoil = 30\n[points.do.safe]\ncoil = 40\n", "points.do0 = 1\n", "[points"}) {
            const QByteArray bytes = (m_head + text).toUtf8();
            VERIFY_OK(saveFile(m_path, bytes));
            VERIFY_FAILS(locate("do0.safe", {{Table::Coil, 50}}), "x.toml");
            QVERIFY(readFile(m_path) == bytes);
        }
    }
};

IODESK_SUITE(ExtensionFileTest)

} // namespace iodesk

#include "extension_file_test.moc"
