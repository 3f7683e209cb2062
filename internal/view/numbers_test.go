package view

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestChangeOf(t *testing.T) {
	for interval, want := range map[[2]float64]change{
		{1e-9, 0.2}: rise, {0, 0.2}: unclear, {-0.1, 0.1}: unclear, {-0.2, 0}: unclear, {-0.2, -1e-9}: fall,
		{0, 0}: noChange, {1e-16, 1e-16}: noChange, {-1e-16, -1e-16}: noChange, {-1e-15, 1e-15}: noChange, {1e-12, 1e-12}: noChange, {-1e-12, -1e-12}: noChange, {0, 1e-12}: noChange,
	} {
		if got := changeOf(study.Estimate{Low: interval[0], High: interval[1]}); got != want {
			t.Errorf("%v is change %d, want %d", interval, got, want)
		}
	}
}

func TestFormatRoundedUp(t *testing.T) {
	for gap, want := range map[float64]string{
		0.5: "0.500", 0.1231: "0.124", 0.1: "0.100", 0.30000000000000004: "0.300", 0.01: "0.010", 0.0105: "0.011", 0.00991: "0.0100", 0.000231: "0.00024",
		1e-20: "0.000000000000001",
	} {
		expect(t, formatRoundedUp(gap), want)
	}
}

func TestFormatAgainst(t *testing.T) {
	for pair, want := range map[[2]float64]string{
		{0.0312, 0.02}: "0.031", {0.02, 0.02}: "0.02", {0.02012, 0.02}: "0.0201", {0.01997, 0.02}: "0.01997", {0.25012, 0.25}: "0.2501",
		{0.0200000001, 0.02}: "0.0200000001", {0.02000000001, 0.02}: "0.02", {0, 0}: "0",
		{1, 0.9999}: "1", {0.000049, 0.00005}: "0.000049", {0.000051, 0.000049}: "0.000051",
	} {
		expect(t, formatAgainst(pair[0], pair[1]), want)
	}
}

func TestAGapIsWrittenOnItsOwnSideOfTheLimit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		limit := float64(1+random.IntN(999)) / []float64{1e3, 1e4, 1e5, 1e7}[random.IntN(4)]
		gap := limit * (1 + []float64{-0.2, -0.01, -0.001, 0.001, 0.01, 0.2}[random.IntN(6)])
		text := formatAgainst(gap, limit)
		if read, err := strconv.ParseFloat(text, 64); err != nil || (read > limit) != (gap > limit) {
			t.Fatalf("against %v, %v is written %s", limit, gap, text)
		}
	}
}
