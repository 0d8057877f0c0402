"""The report's answers about named vertices, in Chromium."""

from browser import BrowserTest
from report_answers import Answers


class Desktop(Answers, BrowserTest):
    pass


class Phone(Answers, BrowserTest):
    width, height = 360, 640
