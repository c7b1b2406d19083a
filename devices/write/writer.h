// The one way to write to a module.
#pragma once

#include "devices/write/write_jobs.h"

#include <QTimer>

namespace iodesk {

// A write that the user asked for, and that is not known to have been done.
struct DroppedWrite {
    Wish wish;
    QString cause;
    // It never left IO Desk.
    bool isUnsent = false;
};

// Holds one module's lock, and issues the permits without which the bus sends no write. It takes its orders on the main
// thread, and carries them out on the buses'. An order keeps it alive, so what it owes is done even if the module is
// removed.
class Writer final : public QObject, public std::enable_shared_from_this<Writer>
{
    Q_OBJECT

public:
    // The module to itself, with its polling at rest, until the last copy is dropped. Main thread only.
    class Turn
    {
    public:
        // The job runs on the buses' thread, and gets the device with a permit.
        template <typename T>
        [[nodiscard]] Task<Result<T>> run(Device device, std::function<Task<Result<T>>(Device)> job) const
        {
            const std::shared_ptr<Claim> claim = m_claim;
            device.permit = claim->order->permit;
            Result<T> result = cancelled();
            const std::function<Task<>()> alone = [&]() -> Task<> { result = co_await job(device); };
            const std::function<Task<>()> inLine = [&] { return claim->writer->m_jobs.runAlone(alone); };
            co_await claim->writer->m_pool.run(inLine);
            co_return result;
        }
        [[nodiscard]] const Job& job() const { return m_claim->order->job; }

    private:
        friend class Writer;
        struct Claim {
            ~Claim() { writer->close(order); }
            std::shared_ptr<Writer> writer;
            OrderPtr order;
            PollGate::Hold hold;
        };
        std::shared_ptr<Claim> m_claim;
    };

    // For a module that stays open. It starts locked, and remembers how the outputs were.
    static std::shared_ptr<Writer> forModule(BusPool& pool, const PollGate& gate);
    // For one command, which is its own leave to move outputs.
    static std::shared_ptr<Writer> forCommand(BusPool& pool);
    Writer(BusPool& pool, const PollGate& gate, bool keepsWayBack);
    ~Writer() override;

    [[nodiscard]] bool isUnlocked() const { return m_isUnlocked; }
    void unlock();
    // Withdraws every write that is not on the wire yet. What is owed goes on: a pulse's end, the rest of a value, a
    // rollback.
    void lock();
    // The same, but only for what needs the outputs to be enabled.
    void lockOutputs();
    // As lock(), and long waits end too. For Ctrl+C and its kin.
    void interrupt();
    // Brings a timed action straight to its end.
    void cutShort();

    [[nodiscard]] const QList<OrderPtr>& orders() const { return m_orders; }
    [[nodiscard]] bool isBusy() const { return !m_orders.isEmpty(); }
    // Why nothing can be written now, or nothing.
    [[nodiscard]] QString busyText() const;
    [[nodiscard]] const QList<DroppedWrite>& dropped() const { return m_dropped; }
    void dismissDropped();

    // The same write, while it waits or is under way, is not made twice: that fails as cancelled.
    Task<WriteReport> write(Device device, QList<Assignment> assignments, Consent consent,
                            std::optional<RegisterImage> known = {});
    Task<RawOutcome> writeRaw(Device device, RawWrite write, Consent consent, LibraryPtr library);
    // Turns a digital output over for a moment, and back to the word that it is read to hold.
    Task<PulseOutcome> pulse(Device device, int point, int milliseconds);
    // Keeps polling at rest for that long.
    Task<Result<>> staySilent(int milliseconds);
    // Gives a sentence for each output that is left. With a library, the module must first prove to be of its model.
    Task<QStringList> restore(Device device, QList<OriginalOutput> outputs, LibraryPtr checkWith);
    Result<Turn> claim(Work work, const Job& job);

    [[nodiscard]] const MovedOutputs& moved() const { return m_jobs.moved; }
    // Gives up the way back of these outputs.
    void forget(const QStringList& points);
    void forgetOwedEnd();
    // Takes over the outputs that an earlier run has left, once they are in its own notes.
    Result<> inherit(const QList<OriginalOutput>& outputs);
    [[nodiscard]] OutputNotes& notes() { return m_jobs.notes; }
    // Why the last outputs that were moved are not in its notes, or nothing.
    [[nodiscard]] const QString& noteFailure() const { return m_noteFailure; }

signals:
    void changed();
    void wrote(const iodesk::WriteReport& report);
    void sawOutputs(const iodesk::ProfilePtr& profile, const iodesk::RegisterImage& image);
    void leftOutput(const QString& text);

private:
    Result<OrderPtr> open(Work work, const Wish& wish, bool needsUnlock, const Job& job = {});
    void close(const OrderPtr& order);
    void withdraw(WritePermit::Standing standing, bool sparesSettings);
    void noteOutcome(const Wish& wish, const std::optional<Error>& error, bool isUnsent);

    BusPool& m_pool;
    PollGate m_gate;
    WriteJobs m_jobs;
    bool m_isUnlocked = false;
    QList<OrderPtr> m_orders;
    QList<DroppedWrite> m_dropped;
    QString m_noteFailure;
    QTimer m_tidying;
};

} // namespace iodesk
