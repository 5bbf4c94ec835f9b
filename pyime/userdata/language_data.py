"""The earlier name of `Store`."""

from pyime.userdata.store import Store

LanguageData = Store
