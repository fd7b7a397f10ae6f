package chart

import (
	"cmp"
	"image"
	"image/color"
	"maps"
	"slices"
)

// paletted reduces a picture to 256 colours, which more than halves a PNG. A figure has few flat
// colours, and keeps them exactly; only the smoothing at their edges is rounded.
func paletted(picture image.Image) image.Image {
	src, ok := picture.(*image.RGBA)
	if !ok {
		return picture
	}
	pixel := func(i int) Color {
		return Color(src.Pix[4*i])<<16 | Color(src.Pix[4*i+1])<<8 | Color(src.Pix[4*i+2])
	}

	out := image.NewPaletted(src.Rect, nil)
	counts := map[Color]int{White: len(out.Pix)}
	for i := range out.Pix {
		if c := pixel(i); c != White {
			counts[c]++
		}
	}
	common := slices.SortedFunc(maps.Keys(counts), func(a, b Color) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	out.Palette = distinct(common)

	index := make(map[Color]uint8, len(common))
	for _, c := range common {
		index[c] = uint8(out.Palette.Index(c.opacity(1)))
	}
	for i := range out.Pix {
		if c := pixel(i); c != White { // white is the commonest, so its index is 0
			out.Pix[i] = index[c]
		}
	}
	return out
}

// distinct keeps the first 96 colours, and of the rest one from each small cube of the colour space.
func distinct(colors []Color) color.Palette {
	var kept color.Palette
	seen := map[Color]bool{}
	for _, c := range colors {
		cube := c & 0xF0F0F0
		if len(kept) < 96 || (!seen[cube] && len(kept) < 256) {
			kept = append(kept, c.opacity(1))
			seen[cube] = true
		}
	}
	return kept
}
