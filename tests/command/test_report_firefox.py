"""The report's answers about named vertices, in Firefox."""

from browser import FirefoxTest
from report_answers import Answers
from support import plain_build_only


@plain_build_only
class Desktop(Answers, FirefoxTest):
    pass


@plain_build_only
class Phone(Answers, FirefoxTest):
    width, height = 360, 640
