package bounds

// A guarantee is one inequality about a sequence. docs/guarantees.md proves
// those that are true.
type guarantee struct {
	name     string
	upper    bool // it bounds the outcome from above
	total    bool // its two sides are sums over the rounds
	exposure bool // it needs λ > 0, and in every slate enough of every group to fill the list
	// unproved, if not nil, says why the guarantee is not kept for a seed's lists, or is "".
	unproved func(Facts) string
	observed func(Facts) float64
	promise  func(Facts) promise
}

// A promise is a guarantee's right-hand side on one seed.
type promise struct {
	bound float64
	worst float64 // no policy's outcome could be worse
	terms terms
}

type terms = map[string]float64

var guarantees = []guarantee{
	{name: "central", observed: Facts.robustCR, promise: func(f Facts) promise {
		return promise{1 - f.loss(f.mixedError()), f.worstCR(), f.errorTerms()}
	}},
	{name: "consistency", observed: Facts.adviceCR, promise: func(f Facts) promise {
		return promise{1 - f.loss(f.AdviceError), f.worstCR(), terms{"advice_error": f.AdviceError, "omega": f.omega()}}
	}},
	{name: "fallback", observed: Facts.fallbackCR, promise: func(f Facts) promise {
		return promise{1 - f.loss(f.FallbackError), f.worstCR(), terms{"fallback_error": f.FallbackError, "omega": f.omega()}}
	}},
	{name: "central-span", upper: true, total: true, observed: Facts.regret, promise: func(f Facts) promise {
		return promise{f.Span, f.Optimum - f.Pessimum, terms{"span": f.Span}}
	}},
	{name: "certificate", unproved: never, observed: Facts.robustCR, promise: func(f Facts) promise {
		return f.belowAdvice(f.Alpha * (f.FallbackError + f.AdviceError))
	}},
	{name: "certificate-corrected", observed: Facts.robustCR, promise: func(f Facts) promise {
		return f.belowAdvice(f.mixedError())
	}},
	{name: "exposure-spread", upper: true, total: true, exposure: true, unproved: unlessBalanced, observed: Facts.fairSpread, promise: func(f Facts) promise {
		// The spread is widest if every pick goes to the group owed least.
		worst := f.Rounds * (1 - f.LeastShare + f.MostShare)
		return promise{f.Lead/f.Lambda + 2, worst, terms{"lead": f.Lead, "lambda": f.Lambda}}
	}},
	{name: "exposure-gap", upper: true, exposure: true, unproved: unlessBalanced, observed: Facts.fairGap, promise: func(f Facts) promise {
		return promise{(f.Lead/f.Lambda + 2) / f.Rounds, 1 - f.LeastShare, terms{"lead": f.Lead, "lambda": f.Lambda, "rounds": f.Rounds}}
	}},
	{name: "exposure-corrected", upper: true, exposure: true, observed: Facts.fairGap, promise: func(f Facts) promise {
		return promise{
			(f.Groups - 1) * (f.Lead/f.Lambda + 1) / f.Rounds, 1 - f.LeastShare,
			terms{"lead": f.Lead, "lambda": f.Lambda, "rounds": f.Rounds, "groups": f.Groups},
		}
	}},
	{name: "incentive", upper: true, observed: Facts.scoreMove, promise: func(f Facts) promise {
		return promise{float64((1 - f.Alpha) * probe), 1, terms{"alpha": f.Alpha, "move": probe}}
	}},
}

func never(Facts) string {
	return "It can fail even with one pick, so only its corrected form is kept for lists."
}

func unlessBalanced(f Facts) string {
	if f.Groups <= 2 || f.LeastShare == f.MostShare {
		return ""
	}
	return "For lists it is proved only for two groups or equal targets."
}

func (f Facts) omega() float64      { return f.Optimum / f.Rounds }
func (f Facts) adviceCR() float64   { return f.Advice / f.Optimum }
func (f Facts) robustCR() float64   { return f.Robust / f.Optimum }
func (f Facts) fallbackCR() float64 { return f.Fallback / f.Optimum }
func (f Facts) worstCR() float64    { return f.Pessimum / f.Optimum }
func (f Facts) regret() float64     { return f.Optimum - f.Robust }
func (f Facts) fairSpread() float64 { return f.Spread }
func (f Facts) fairGap() float64    { return f.Gap }
func (f Facts) scoreMove() float64  { return f.Moved }

// mixedError is (1−α)ε + ακ.
func (f Facts) mixedError() float64 {
	return float64((1-f.Alpha)*f.AdviceError) + float64(f.Alpha*f.FallbackError)
}

// loss is (2/ω)·scoreError: the CR that a score with that error can lose. It
// divides by OPT, which is never 0, where ω could underflow.
func (f Facts) loss(scoreError float64) float64 {
	return 2 * float64(scoreError) * f.Rounds / f.Optimum
}

func (f Facts) errorTerms() terms {
	return terms{"alpha": f.Alpha, "advice_error": f.AdviceError, "fallback_error": f.FallbackError, "omega": f.omega()}
}

func (f Facts) belowAdvice(scoreError float64) promise {
	p := promise{f.adviceCR() - f.loss(scoreError), f.worstCR(), f.errorTerms()}
	p.terms["advice_cr"] = f.adviceCR()
	return p
}
