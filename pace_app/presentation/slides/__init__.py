"""What a slide says and which maps it shows: of a region, the pinned place, the stations that matter, or a decision."""
