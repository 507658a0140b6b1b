"""Pictures as plain shapes, with no toolkit. The window paints them; the report and the exports write them."""
