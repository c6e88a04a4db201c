"""What the worksheet functions of udfs.py do."""
