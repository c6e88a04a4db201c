"""What PennDOT's PS3 procedure alone uses: one girder's analysis, ratings, limits, design and tables."""
