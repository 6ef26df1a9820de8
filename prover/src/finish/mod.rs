//! Phases 4 and 5: from the patterns that survive the search to classes.
