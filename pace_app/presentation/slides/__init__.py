"""What a slide says and which maps it shows: of a region, of the pinned place, or of the stations that matter."""
