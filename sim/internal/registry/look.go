package registry

import "hash/crc32"

// A Look is how a policy is drawn in every figure.
type Look struct {
	Mark string // an SVG path in a box of 12 by 12
	// Light and Dark are its colours in the two themes. The hues follow Okabe and
	// Ito's palette, darkened or lightened so that each can be read as text.
	Light, Dark string
}

// The marks.
const (
	circle   = "M0 6A6 6 0 1 0 12 6A6 6 0 1 0 0 6Z"
	square   = "M0 0H12V12H0Z"
	triangle = "M6 0L12 12H0Z"
	wedge    = "M0 0H12L6 12Z"
	diamond  = "M6 0L12 6L6 12L0 6Z"
	cross    = "M2.5 0L6 3.5L9.5 0L12 2.5L8.5 6L12 9.5L9.5 12L6 8.5L2.5 12L0 9.5L3.5 6L0 2.5Z"
	plus     = "M4 0H8V4H12V8H8V12H4V8H0V4H4Z"
	arrow    = "M0 0L12 6L0 12L3 6Z"
	glass    = "M0 0H12L7.5 6L12 12H0L4.5 6Z"
	bars     = "M0 0H12V3H0ZM0 4.5H12V7.5H0ZM0 9H12V12H0Z"
	house    = "M6 0L12 4.6L9.7 12H2.3L0 4.6Z"
	star     = "M6 0L7.8 4L12 4.6L9 7.6L9.7 12L6 9.8L2.3 12L3 7.6L0 4.6L4.2 4Z"
)

// The marks and colours that no built-in policy has.
var (
	spareMarks   = [...]string{"M3 0H9L12 6L9 12H3L0 6Z", "M0 0L6 4.5L12 0V12L6 7.5L0 12Z", "M12 0V12L0 6Z"}
	spareColours = [...][2]string{{"#8c2350", "#e583a8"}, {"#33308a", "#a5a1f5"}, {"#5c6e15", "#b1c75b"}, {"#a3231c", "#ff8f88"}}
)

func spareLook(id string) Look {
	if id == Custom { // it is read against FAIR-LA and ADVICE, so it must look like neither
		return Look{spareMarks[0], spareColours[1][0], spareColours[1][1]}
	}
	// The two lengths share no factor, so every pair can come up.
	n := crc32.ChecksumIEEE([]byte(id))
	colours := spareColours[n%uint32(len(spareColours))]
	return Look{spareMarks[n%uint32(len(spareMarks))], colours[0], colours[1]}
}
