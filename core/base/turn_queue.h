// Lets the coroutines of one thread go one at a time, in the order in which they came.
#pragma once

#include <QtGlobal>

#include <coroutine>
#include <deque>
#include <utility>

namespace iodesk {

class TurnQueue
{
public:
    struct Awaiter {
        TurnQueue& queue;

        [[nodiscard]] bool await_ready() const { return queue.tryTake(); }
        void await_suspend(std::coroutine_handle<> waiting) const { queue.m_waiting.push_back(waiting); }
        void await_resume() const {}
    };

    [[nodiscard]] bool isTaken() const { return m_isTaken; }
    [[nodiscard]] bool tryTake() { return !std::exchange(m_isTaken, true); }
    [[nodiscard]] Awaiter take() { return {*this}; }

    void pass()
    {
        m_isTaken = !m_waiting.empty();
        if (!m_isTaken)
            return;
        const std::coroutine_handle<> next = m_waiting.front();
        m_waiting.pop_front();
        next.resume();
    }

private:
    bool m_isTaken = false;
    std::deque<std::coroutine_handle<>> m_waiting;
};

} // namespace iodesk
