"""Lets Selenium drive Firefox through its own Marionette port, as Debian has no geckodriver.

Marionette has WebDriver's commands under other names. A message is its length, a colon and JSON.
"""

import json
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.remote.command import Command

COMMANDS = {
    Command.NEW_SESSION: "NewSession",
    Command.GET: "Navigate",
    Command.GET_TITLE: "GetTitle",
    Command.FIND_ELEMENT: "FindElement",
    Command.FIND_ELEMENTS: "FindElements",
    Command.W3C_EXECUTE_SCRIPT: "ExecuteScript",
    Command.W3C_ACTIONS: "PerformActions",
    Command.W3C_GET_ACTIVE_ELEMENT: "GetActiveElement",
    Command.CLICK_ELEMENT: "ElementClick",
    Command.SEND_KEYS_TO_ELEMENT: "ElementSendKeys",
    Command.GET_ELEMENT_TEXT: "GetElementText",
    Command.GET_ELEMENT_PROPERTY: "GetElementProperty",
    Command.GET_ELEMENT_RECT: "GetElementRect",
    Command.SET_WINDOW_RECT: "SetWindowRect",
    Command.SCREENSHOT: "TakeScreenshot",
}
PREFERENCES = {
    "marionette.port": 0,  # any that is free, which Firefox then writes into the profile
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.trr.mode": 5,
    "toolkit.legacyUserProfileCustomizations.stylesheets": True,
}
# So that the window can be as narrow as a phone.
WINDOW_STYLE = ":root { min-width: 0 !important } #navigator-toolbox { display: none !important }"


class Firefox(webdriver.Remote):
    def __init__(self):
        program = shutil.which("firefox-esr") or shutil.which("firefox")
        if not program:
            raise FileNotFoundError("firefox-esr or firefox must be on PATH")
        self.home = tempfile.TemporaryDirectory(prefix="fbisim-firefox-")
        profile = Path(self.home.name)
        (profile / "user.js").write_text("".join(
            f"user_pref({json.dumps(name)}, {json.dumps(value)});\n"
            for name, value in PREFERENCES.items()))
        (profile / "chrome").mkdir()
        (profile / "chrome/userChrome.css").write_text(WINDOW_STYLE)
        self.process = subprocess.Popen(
            [program, "--headless", "--marionette", "--no-remote", "--profile", profile],
            env=os.environ | {"HOME": str(profile)},
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.connection = None
        try:
            self.connection = Connection(self.wait_for_port(profile / "MarionetteActivePort"))
            super().__init__(self.connection, options=webdriver.FirefoxOptions())
        except BaseException:
            self.quit()
            raise
        self._is_remote = False  # or typed text would be taken for the name of a file to upload

    def wait_for_port(self, path):
        deadline = time.monotonic() + 120
        while not path.exists() or not path.read_text().strip():
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("Firefox did not start")
            time.sleep(0.05)
        return int(path.read_text())

    def quit(self):
        if self.connection:
            self.connection.close()
        self.process.terminate()
        self.process.wait()
        self.home.cleanup()


class Connection:
    def __init__(self, port):
        with socket.create_connection(("127.0.0.1", port), timeout=300) as opened:
            self.stream = opened.makefile("rwb")
        self.receive()

    def receive(self):
        length = b""
        while (byte := self.stream.read(1)) != b":":
            if not byte:
                raise ConnectionError("Firefox has gone")
            length += byte
        return json.loads(self.stream.read(int(length)))

    def execute(self, command, parameters):
        if command == Command.NEW_SESSION:
            parameters = {}
        message = json.dumps([0, 1, f"WebDriver:{COMMANDS[command]}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, answer = self.receive()
        if error:
            raise AssertionError(f"{command}: {error['error']}: {error['message']}")
        return answer if isinstance(answer, dict) and "value" in answer else {"value": answer}

    def close(self):
        self.stream.close()
