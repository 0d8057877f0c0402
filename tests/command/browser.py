"""A test case that opens a report in Chromium or in Firefox."""

import atexit
import functools
import json
import os
import shutil

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from marionette import Firefox
from support import CommandTest

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND"]

OVERLAPPING_LABELS = """
  const clashes = [];
  for (const drawing of document.querySelectorAll('svg')) {
    const boxes = [...drawing.querySelectorAll('text')]
      .map(text => [text.textContent, text.getBoundingClientRect()]);
    boxes.forEach(([words, one], index) => boxes.slice(0, index).forEach(([others, other]) => {
      if (Math.min(one.right, other.right) > Math.max(one.left, other.left) &&
          Math.min(one.bottom, other.bottom) > Math.max(one.top, other.top) + 2)
        clashes.push([words, others]);
    }));
    const frame = drawing.getBoundingClientRect();
    clashes.push(...boxes.filter(([, box]) => box.left < frame.left - 1 ||
      box.right > frame.right + 1 || box.bottom > frame.bottom + 1).map(([words]) => words));
  }
  return clashes;"""


def start_chromium():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        raise FileNotFoundError("chromium and chromedriver must be on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(service=Service(driver), options=options)


@functools.cache
def running(start):
    """One browser serves all the tests of a file."""
    browser = start()
    atexit.register(browser.quit)
    return browser


class BrowserTest(CommandTest):
    width = 1280
    height = 900

    def setUp(self):
        super().setUp()
        self.browser = running(start_chromium)

    def open(self, model, *options, name="model.json", output="report.html", width=None):
        self.model = [self.write(name, model), *options]
        self.fbisim(*self.model, "-o", output)
        self.visit(self.folder / output, width or self.width)

    def visit(self, path, width):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": self.height, "deviceScaleFactor": 1, "mobile": False})
        self.browser.get("about:blank")
        self.browser.get_log("performance")
        self.browser.get(path.as_uri())

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        events = [json.loads(entry["message"])["message"]
                  for entry in self.browser.get_log("performance")]
        requested = {event["params"]["request"]["url"] for event in events
                     if event["method"] == "Network.requestWillBeSent"}
        self.assertEqual(requested - {"data:,"}, {self.browser.current_url})

    def press(self, *keys):
        """Types wherever the focus is."""
        ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, selector):
        for _ in range(60):
            if self.has_focus(selector):
                return
            self.press(Keys.TAB)
        self.fail(f"the Tab key does not reach {selector}")

    def has_focus(self, selector):
        return self.browser.execute_script(
            "return document.activeElement.matches(arguments[0])", selector)

    def click(self, selector):
        """Scrolls first, since the controls stick to the top and would take the click."""
        target = self.find(selector)
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", target)
        target.click()

    def assert_in_sight(self, selector):
        """On the screen, and neither covered nor clipped at its start."""
        self.assertTrue(self.browser.execute_script("""
          const node = document.querySelector(arguments[0]);
          const {left, top, width, height} = node.getClientRects()[0];
          return node.contains(document.elementFromPoint(left + Math.min(width / 2, 30),
            top + height / 2));""", selector), selector)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)",
            selector)

    def groups(self, outer, inner):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(group =>"
            " [...group.querySelectorAll(arguments[1])].map(node => node.textContent))",
            outer, inner)

    def type(self, selector, text):
        self.find(selector).send_keys(Keys.CONTROL, "a")
        self.find(selector).send_keys(text)

    def pair(self):
        return self.texts("#matrix-pair .name"), float(self.texts("#matrix-pair .degree")[0])

    def point(self, across, down):
        """Points at the matrix, so far across and down it from 0 to 1."""
        matrix = self.find("#matrix")
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", matrix)
        side = matrix.size["width"]
        ActionChains(self.browser, duration=0).move_to_element_with_offset(
            matrix, int((across - 0.5) * side), int((down - 0.5) * side)).perform()


class FirefoxTest(BrowserTest):
    def setUp(self):
        CommandTest.setUp(self)
        self.browser = running(Firefox)

    def visit(self, path, width):
        self.browser.set_window_size(width, self.height)
        self.browser.get(path.as_uri())
        self.assertEqual(self.browser.execute_script("""
          addEventListener('error', event => { document.body.dataset.error = event.message; });
          return innerWidth;"""), width)

    def tearDown(self):
        self.assertIsNone(self.browser.execute_script("return document.body.dataset.error"))
