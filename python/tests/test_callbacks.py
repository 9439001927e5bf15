import multiprocessing
import signal
import threading
from itertools import islice

import pytest

from freeideal import FreeGroupAlgebra, InputError, MemoryLimitError, NoAnswerError, TimeLimitError, limits, progress

# Its measure is far out of reach, so a test that uses it ends only if the computation is stopped.
HARD_WORD = "[x, y]^6*x^3*y^2*[x, y^2]^4"


class Mine(Exception):
    pass


def shortlex(u, v):
    a, b = ((len(w.tietze()), [(-2, -1, 1, 2).index(letter) for letter in w.tietze()]) for w in (u, v))
    return (a > b) - (a < b)


def translate(point, letter):
    (number,) = letter.tietze()
    step = 1 if number > 0 else -1
    return {(point[0] + step, point[1]) if abs(number) == 1 else (point[0], point[1] + step): 1}


def test_an_order_as_a_function(A, I):
    basis = A.replace(order=shortlex).right_ideal(I.generators).basis()
    assert basis == I.basis()
    many = [A("(x + y + y^-1)^3") * A("x") ** n for n in range(200)]
    assert basis.reduce_each(many) == I.basis().reduce_each(many)


@pytest.mark.parametrize("use", [str, repr, lambda f: f.terms(), lambda f: f.algebra.right_ideal([f]).basis()])
def test_an_exception_in_an_order_comes_back_as_itself(use):
    error = Mine()

    def order(u, v):
        raise error

    with pytest.raises(Mine) as caught:
        use(FreeGroupAlgebra("x, y", order=order)("x + y + 1"))
    assert caught.value is error


def test_bad_orders_are_refused():
    with pytest.raises(TypeError, match="negative, zero or positive"):
        str(FreeGroupAlgebra("x, y", order=lambda u, v: True)("x + y"))
    with pytest.raises(InputError):
        FreeGroupAlgebra("x, y", order=lambda u, v: shortlex(v, u)).right_ideal(["x^2 + x + 1"]).basis()


def test_lazy_annihilators(Q):
    pairs = Q.lazy_annihilator(translate, [{(0, 0): 1}])
    assert [str(first) for first, _ in islice(pairs, 2)] == ["y*x - x*y", "y*x^-1 - x^-1*y"]
    sign = Q.lazy_annihilator(lambda label, letter: {label: -1}, [{"v": 1}])
    assert [first for first, _ in sign] == [Q("x + 1"), Q("y + 1")]


def test_a_failed_stream_does_not_look_complete(Q):
    def act(label, letter):
        raise Mine

    pairs = Q.lazy_annihilator(act, [{0: 1}])
    with pytest.raises(Mine):
        next(pairs)
    with pytest.raises(NoAnswerError):
        next(pairs)


def test_an_endless_search_meets_the_time_limit(Q):
    with pytest.raises(TimeLimitError), limits(timeout=0.1):
        next(Q.lazy_annihilator(lambda word, letter: {word * letter: 1}, [{Q.one(): 1}]))


def test_time_and_memory_limits(A, I):
    with pytest.raises(TimeLimitError), limits(timeout=0.1), limits(timeout=1e6):
        A.word_measure(HARD_WORD)
    with pytest.raises(MemoryLimitError), limits(memory=1):
        A.word_measure(HARD_WORD)
    with pytest.raises(TimeLimitError), limits(timeout=0):
        I.basis()
    assert I.basis().rank == 2


def test_progress_comes_on_the_calling_thread_and_can_stop_the_call(A):
    def stop(report):
        raise Mine(report.stage, threading.current_thread())

    with pytest.raises(Mine) as caught, progress(stop):
        A.word_measure(HARD_WORD)
    assert caught.value.args[0] and caught.value.args[1] is threading.current_thread()


def test_ctrl_c_from_another_thread_stops_a_parallel_call(A):
    started = threading.Event()
    sender = threading.Thread(target=lambda: started.wait() and signal.raise_signal(signal.SIGINT), daemon=True)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        sender.start()
        with pytest.raises(KeyboardInterrupt), progress(lambda report: started.set()):
            A.word_measure(HARD_WORD)
    finally:
        signal.signal(signal.SIGINT, before)
    assert A.word_measure("x").numerator == (2,)


def test_the_default_progress_line(A, monkeypatch):
    class Terminal:
        def write(self, text):
            if text.strip():
                raise Mine(text)

        def flush(self):
            pass

    monkeypatch.setattr("sys.stderr", Terminal())
    with pytest.raises(Mine, match=r"\r[a-z ]+: \d"), progress():
        A.word_measure(HARD_WORD)


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_has_threads_of_its_own(A):
    expected = A.word_measure("[x, y]^2*x^2")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(A.word_measure, ["[x, y]^2*x^2"]) == expected
