import threading
import time

from gui.worker import Worker


def until_stopped(stop, report):
    report("begun")
    while not stop():
        time.sleep(0.005)
    return {"thread": threading.current_thread()}


def test_a_stopped_task_still_answers_from_its_own_thread(window, qtbot):
    answers, progress = [], []
    worker = window.run(until_stopped, answers.append, progress.append)
    qtbot.waitUntil(lambda: progress == ["begun"])
    with qtbot.waitSignal(worker.finished):
        worker.stop()
    assert answers[0]["thread"] is not threading.current_thread()


def test_closing_the_window_drops_the_answer(window, qtbot):
    answers = []
    worker = window.run(until_stopped, answers.append)
    window.close()
    worker.wait(2)
    qtbot.wait(10)
    assert not answers and not worker.is_running


def test_an_error_comes_back_as_a_signal(qtbot):
    worker = Worker(lambda stop, report: 1 / 0)
    with qtbot.waitSignal(worker.failed) as caught:
        worker.start()
    assert isinstance(caught.args[0], ZeroDivisionError)
