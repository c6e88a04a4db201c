"""The girder-xl command."""

from girder_xl.cli import county, workbooks
from girder_xl.cli.group import main

__all__ = ["county", "main", "workbooks"]
