//! Reads a packing from a file.
