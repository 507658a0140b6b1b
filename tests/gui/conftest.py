import pytest

from gui import files
from gui.app import prepare_application
from gui.catalogue import new_design
from gui.report import preview
from tests.gui.user import User


@pytest.fixture
def dialogs(monkeypatch):
    """Stands in for the modal dialogs: `asked` collects their texts, and `answers` and `paths` are given in turn."""

    class Dialogs:
        def __init__(self):
            self.asked, self.answers, self.paths = [], [], []

        def ask(self, _parent, text, *_):
            self.asked.append(text)
            return self.answers.pop(0) if self.answers else files.Button.Discard

    stand_in = Dialogs()
    for module in (files, preview):
        monkeypatch.setattr(module, "ask", stand_in.ask)
        monkeypatch.setattr(module, "ask_for_path", lambda *_: stand_in.paths.pop(0))
    return stand_in


@pytest.fixture
def open_window(qtbot, dialogs):
    users = []

    def opened(design=None):
        users.append(User(design or new_design("SI")))
        return users[-1]

    prepare_application()
    yield opened
    for user in users:
        user.window.hide()
        user.window.shut_down()
        user.window.deleteLater()
