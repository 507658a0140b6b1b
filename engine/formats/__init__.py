"""Everything that is read or written: design files, material libraries, JSON, CSV, SVG and DXF."""
