// Package stat summarises a sample of seeds. It avoids a statistics library
// because those fuse multiply-adds and call math.Exp, whose last bits differ
// from one processor to the next.
package stat

import (
	"math"
	"slices"
)

// Mean returns the mean of a non-empty sample: exactly the common value, if
// all are equal.
func Mean(sample []float64) float64 {
	if slices.Min(sample) == slices.Max(sample) {
		return sample[0]
	}
	sum := 0.0
	for _, x := range sample {
		sum += x
	}
	return sum / float64(len(sample))
}

// Margin returns the half-width of Student's 95% interval for the mean of a
// sample of at least two.
func Margin(sample []float64) float64 {
	mean, squares := Mean(sample), 0.0
	for _, x := range sample {
		squares += float64((x - mean) * (x - mean))
	}
	n := float64(len(sample))
	return float64(Student(len(sample)-1) * math.Sqrt(squares/(n-1)/n))
}

// Normal95 is how many standard deviations to each side hold 95% of a normal distribution.
const Normal95 = 1.959963984540054

// Student returns the 0.975 quantile of the t distribution: from a table up to
// 30 degrees of freedom, then from the Cornish–Fisher series, good to 1e-7.
func Student(freedom int) float64 {
	if freedom <= len(studentTable) {
		return studentTable[freedom-1]
	}
	const (
		z  = Normal95
		z2 = z * z
		g1 = z * (z2 + 1) / 4
		g2 = z * ((5*z2+16)*z2 + 3) / 96
		g3 = z * (((3*z2+19)*z2+17)*z2 - 15) / 384
		g4 = z * ((((79*z2+776)*z2+1482)*z2-1920)*z2 - 945) / 92160
	)
	n := float64(freedom)
	return z + (g1+(g2+(g3+g4/n)/n)/n)/n
}

var studentTable = [...]float64{
	12.706204736, 4.302652730, 3.182446305, 2.776445105, 2.570581836, 2.446911851,
	2.364624252, 2.306004135, 2.262157163, 2.228138852, 2.200985160, 2.178812830,
	2.160368656, 2.144786688, 2.131449546, 2.119905299, 2.109815578, 2.100922040,
	2.093024054, 2.085963447, 2.079613845, 2.073873068, 2.068657610, 2.063898562,
	2.059538553, 2.055529439, 2.051830516, 2.048407142, 2.045229642, 2.042272456,
}

// A Fit accumulates pairs for a least-squares line and a correlation, by
// Welford's updates.
type Fit struct {
	count, meanX, meanY, xx, xy, yy float64
}

// Add includes one pair.
func (f *Fit) Add(x, y float64) {
	f.count++
	dx, dy := x-f.meanX, y-f.meanY
	f.meanX += dx / f.count
	f.meanY += dy / f.count
	f.xx += float64(dx * (x - f.meanX))
	f.xy += float64(dx * (y - f.meanY))
	f.yy += float64(dy * (y - f.meanY))
}

// Line returns the least-squares line, which is flat if x never varied.
func (f *Fit) Line() (intercept, slope float64) {
	if f.xx > 0 {
		slope = f.xy / f.xx
	}
	return f.meanY - float64(slope*f.meanX), slope
}

// Correlation returns Pearson's r, or 0 if x or y never varied.
func (f *Fit) Correlation() float64 {
	if f.xx <= 0 || f.yy <= 0 {
		return 0
	}
	return f.xy / math.Sqrt(f.xx*f.yy)
}
