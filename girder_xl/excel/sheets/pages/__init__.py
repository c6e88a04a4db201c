"""What any sheet is drawn with: its grid, styles and paper."""
