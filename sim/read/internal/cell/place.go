package cell

// Unplaced reports whether a cell in a column of positions says that its row was not
// shown. Tools that cannot leave a whole number empty write −1.
func Unplaced(text []byte) bool {
	return Missing(text) || string(text) == "-1" || string(text) == "-1.0"
}
