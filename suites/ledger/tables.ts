/** Every table and quoted figure of the papers, with the measurements of the `papers` suite that compare with it. */

export interface PublishedTable {
  readonly title: string;
  /**
   * Each is EXPERIMENT or EXPERIMENT/QUANTITY, two regular expressions for those parts of a measurement's id. They may
   * match only what is held against the table's own numbers.
   */
  readonly patterns: readonly string[];
  /** What a reader needs to weigh the outcome, and the entries that nothing compares with. With no pattern: why. */
  readonly note?: string;
}

export interface PublishedPaper {
  readonly id: string;
  readonly citation: string;
  readonly tables: readonly PublishedTable[];
}

function table(title: string, patterns: string | readonly string[], note?: string): PublishedTable {
  return { title, patterns: [patterns].flat(), note };
}

const NORDHEIM_GASES = [
  "2D fermions, T = 0.5",
  "2D fermions, T = 1",
  "2D bosons, T = 0.5",
  "2D bosons, T = 1",
  "3D fermions, T = 0.5",
  "3D fermions, T = 1",
  "3D bosons, rho = T = 0.5",
  "3D bosons, rho = 0.5, T = 1",
  "3D bosons, rho = 0.2, T = 0.5",
  "3D bosons, rho = 0.2, T = 1",
];

export const PUBLISHED: readonly PublishedPaper[] = [
  {
    id: "bobylev-rjasanow-fft-maxwell",
    citation:
      "Bobylev and Rjasanow, Difference scheme for the Boltzmann equation based on Fast Fourier Transform, 1996",
    tables: [
      table("Table 1: classes of modes", "table-1/(classes|mean)-.*"),
      table("Table 2: errors of the stress", "table-2-((4|8|16|32)-to-100|64-to-10)/e[12]", "n = 64 runs to t = 10."),
      table("Figure 1: error of T", "figure-1/error"),
      table("Text: order in n", "order"),
    ],
  },
  {
    id: "cai-fan-ying-entropic-fourier",
    citation: "Cai, Fan and Ying, An entropic Fourier method for the Boltzmann equation, 2018",
    tables: [
      table("Table 1: errors on 2D BKW", "table-1-.*"),
      table("Table 2: number of angles", "table-2-.*"),
      table(
        "Table 3: errors on 3D BKW",
        "table-3-.*",
        "N = 128 is not run: about 6 min, on transforms of 256^3 points.",
      ),
    ],
  },
  {
    id: "cai-lin-lin-positive-projection",
    citation: "Cai, Lin and Lin, A positive and moment-preserving Fourier spectral method",
    tables: [
      table("Table 1: projections of cosine powers", "table-1-.*/norm-[1-4]|order"),
      table("Table 2: projections of a smooth function", "table-2-.*/norm-[1-4]"),
      table("Table 3: 3D BKW", ["table-3-.*/error|minimum", "table-3-fourier-projection-.*/moments"]),
    ],
  },
  {
    id: "filbet-landau-collocation",
    citation: "Filbet, A spectral collocation method for the Landau equation in plasma physics, 2020",
    tables: [
      table("Table 1: errors on a Maxwellian", "table-1-(8|16|32-short-steps)/l2|max"),
      table("Section 4.2: drift of the invariants", "shell-24-to-50/(momentum|temperature)-drift"),
      table("Section 4.3: the entropy levels off", "two-gaussians-late/saturation"),
    ],
  },
  {
    id: "glangetas-jrad-non-cutoff",
    citation:
      "Glangetas and Jrad, Numerical computation for the non cutoff radially symmetric homogeneous Boltzmann equation, 2018",
    tables: [
      table(
        "Table 3.1: linear eigenvalues",
        ["eigenvalues-exact/lambda-.*", "eigenvalues-20-digits/exact-lambda-.*"],
        "As fractions, and to 18 digits.",
      ),
      table(
        "Table 3.2: nonlinear eigenvalues",
        ["eigenvalues-exact/mu-.*", "eigenvalues-20-digits/exact-mu-[-0-9]+"],
        "As fractions, and to 18 digits.",
      ),
      table(
        "Section 3: accuracy of the eigenvalues",
        "eigenvalues-20-digits/numerical-(lambda|mu)-[-0-9]+",
        "Its one time has no ratio.",
      ),
      table("Section 3.4: terms of h_4 to h_6", "terms/printed-(22|23|33|24|222)-.*"),
      table("Section 3.4: terms of h_7", "terms/printed-(25|34|223)-.*"),
      table("Remark 3.1: number of terms", "figure-3.1/printed", "The expanded expression is never formed here."),
      table("Table 4.1: errors by working precision", "table-4.1-.*/error-.*"),
      table("Table 4.2: errors and times, with a cutoff", ["table-4.1-20-digits/error-[1-4]0", "timing"]),
      table("Table 4.3: errors and times, without one", ["table-4.3", "timing-non-cutoff"]),
      table("Section 4.1: fit of the error", "table-4.1-20-digits/slope"),
      table("Section 4.1: fit of the time", "timing"),
      table("Section 4.1: results of Gamba, Haack, Hauck and Hu", "fast-spectral", "Read as errors of Q at t = 6.5."),
    ],
  },
  {
    id: "hu-jin-yan-quantum-landau",
    citation:
      "Hu, Jin and Yan, A numerical scheme for the quantum Fokker-Planck-Landau equation efficient in the fluid regime, 2012",
    tables: [
      table("Figures 1 and 5: fugacities", "fugacities"),
      table("Lemma 3.1: threshold of stability", "lemma/decays|grows"),
      table("Section 4.1: fugacity of the limit", "relaxation/fugacity"),
      table("Section 4: time steps", "relaxation/explicit|explicit-step", "The other steps are settings of the runs."),
      table("Section 4.2.1: distance from equilibrium", "asymptotic-penalised-1st-.*/published"),
      table("Section 4.2.3: range of the fugacity", "mixed-regime-24/z-.*"),
    ],
  },
  {
    id: "hu-ma-inelastic",
    citation:
      "Hu and Ma, A fast spectral method for the inelastic Boltzmann collision operator and application to heated granular gases",
    tables: [
      table("Table 1: error of T, 2D, isotropic", "table-1-.*/error"),
      table("Table 2: error of T, 2D, two bumps", "table-2-.*/error"),
      table("Table 3: error of T, 3D, isotropic", "table-3-.*/error"),
      table("Table 4: fast against direct, isotropic", "table-4/[0-9]+"),
      table("Table 5: direct over fast time", "table-5-.*", "N = 64 has no direct time."),
      table("Table 6: error of T, 3D, two bumps", "table-6-.*/error"),
      table("Table 7: fast against direct, two bumps", "tables-7-and-8/[0-9]+"),
      table("Table 8: the same with product rules", "tables-7-and-8/[0-9]+x[0-9]+"),
      table("Section 4: initial temperatures", "initial-temperatures"),
    ],
  },
  {
    id: "hu-ying-quantum-boltzmann",
    citation: "Hu and Ying, A fast spectral algorithm for the quantum Boltzmann collision operator, 2012",
    tables: [
      table("Table 3.1: residuals, 2D, classical regime", "table-3.1-.*/bosons|fermions"),
      table("Table 3.2: residuals, 2D, quantum regime", "table-3.2-.*/bosons|fermions"),
      table("Table 3.3: direct over fast time, 2D", "table-3.3-.*/ratio"),
      table("Table 3.4: residuals, 3D, classical regime", "table-3.4-.*/bosons|fermions"),
      table("Table 3.5: residuals, 3D, quantum regime", "table-3.5-.*/bosons|fermions"),
      table("Table 3.6: direct over fast time, 3D", "table-3.6-.*/ratio", "N = 32 is not timed: about 2 h."),
      table("Section 3: fugacities", "fugacities/z-.*"),
      table("Section 3.3: fugacity of the limit", "fugacities/relaxed-printed"),
    ],
  },
  {
    id: "ibragimov-rjasanow-three-way",
    citation: "Ibragimov and Rjasanow, Three way decomposition for the Boltzmann equation, 2008",
    tables: [
      table("Table 4.1: memory in Tucker form", "tables/memory-.*", "n = 128 is extrapolated."),
      table("Table 4.2: gains in time", "tables/speed-.*", "n = 128 is extrapolated."),
      table("Sections 2 and 4: ranks", "known-ranks", "The bound for the form (2.9) is left out."),
      table("Section 4: laws of the moments", "moments/law-.*"),
      table("Section 4: accuracy on full arrays", "moments/accuracy"),
      table("Section 4: effect of the tolerance", ["loose-tolerance", "figure-4-2-.*/stable"]),
    ],
  },
  {
    id: "khabibrakhmanov-khazanov-coulomb-collocation",
    citation:
      "Khabibrakhmanov and Khazanov, The spectral collocation method for the kinetic equation with the nonlinear two-dimensional Coulomb collisional operator, 2000",
    tables: [
      table("Figures 1 to 5: no overshoot of f(0)", "relaxation/overshoot|monotonic", "The unit of time is inferred."),
      table("Section 3.1: steps of the explicit scheme", "baseline-1025/steps", "The scheme and its grid are ours."),
      table("Figures 6 and 7: the heated shape", "heating-weak/shape"),
      table("Text: time of a step", [], "One time on a Pentium, which gives no slope and no ratio."),
    ],
  },
  {
    id: "lemou-axisymmetric-landau",
    citation: "Lemou, Numerical algorithms for axisymmetric Fokker-Planck-Landau operators, 2000",
    tables: [
      table("Table I: gains in time, Maxwell molecules", "time-maxwell-.*"),
      table(
        "Table II: drift of the invariants",
        "beams-(quadratic|sublattice-2-3|multigrid|multipole)/.*-published",
        "The printed drifts look like single precision, and are taken as upper bounds.",
      ),
      table("Table III: gains in time, Coulomb", "time-coulomb-.*/(sublattice|multi).*"),
      table("Section 5.2: gain of the sub-lattices", "time-coulomb-65/quoted"),
    ],
  },
  {
    id: "lemou-mieussens-implicit-landau",
    citation:
      "Lemou and Mieussens, Time implicit schemes and fast approximations of the Fokker-Planck-Landau equation, 2007",
    tables: [
      table(
        "Table 1: exponents of the cost",
        "counted-work/explicit|iteration",
        "For d = 1, which is all that the paper runs.",
      ),
      table("Figures 1 and 2: step, Maxwell molecules", "maxwell-as-quoted/ratio"),
      table("Figures 3, 6 and 7: drift and ranking, Coulomb", [
        "contracted-entropy/drift",
        "first-order-ranking/implicit-.*",
      ]),
      table("Figure 4: slopes of the time", "time-slopes-.*"),
      table("Figure 5: gain on the irregular grid", "time-irregular", "The paper gives no end of the run."),
    ],
  },
  {
    id: "li-wang-wang-hermite-landau",
    citation:
      "Li, Wang and Wang, Approximation to singular quadratic collision model in Fokker-Planck-Landau equation, 2020",
    tables: [
      table("Table 1: slope of the time", "table-1-.*/published-exponent"),
      table("Section 5: numbers of unknowns", "unknowns"),
      table("Equation (5.2): coefficients of BKW", "bkw/last-.*"),
    ],
  },
  {
    id: "morris-dv-monte-carlo",
    citation: "Morris, Investigation of a Discrete Velocity Monte Carlo Boltzmann Equation Solver, 2009",
    tables: [
      table("Section 4.1: partners of a node", "bkw-0[.].*/published-partners"),
      table(
        "Sections 4.1 and 4.2: entropy, noise and cost",
        ["bkw-entropy", "noise/slope|published-variable", "speed-up"],
        "Its typical sizes and spacings come with no measure.",
      ),
      table(
        "Section 4.3: shock at Mach 1.97",
        "shock-1.97-(reduced|reduced-particles|spacing-0.8)/published-.*",
        "The jumps to 1% need the spacing 0.5: about 2 h.",
      ),
      table("Section 4.3: shock at Mach 6", "shock-6.01-.*/published-.*", "The thicknesses only."),
      table(
        "Section 4.3: times of three shocks",
        [],
        "One has no stated grid, and one a step and cells that cannot both be right. The runs take about 40 min.",
      ),
      table(
        "Figure 4.4.1: gain over DSMC",
        "noise-cost-.*/upstream-gain",
        "On uniform cells, against half the published gain.",
      ),
    ],
  },
  {
    id: "mouhot-pareschi-rey-fast-dvm",
    citation:
      "Mouhot, Pareschi and Rey, Convolutive decomposition and fast summation methods for discrete-velocity approximations of the Boltzmann equation, 2013",
    tables: [
      table("Table 1: errors after one step", "one-step-.*/published-.*"),
      table("Table 2: slope and gains in time", "times-128/classical-slope|gain-.*"),
      table("Section 4: order, and slope and gains in time", ["order-2d/order", "times-128/farey-slope|gain-.*"]),
    ],
  },
  {
    id: "mouton-rey-boltzmann-nordheim",
    citation: "Mouton and Rey, On deterministic numerical methods for the quantum Boltzmann-Nordheim equation. I, 2023",
    tables: [
      ...NORDHEIM_GASES.map((gas, i) => table(`Table ${i + 1}: residuals, ${gas}`, `table-${i + 1}-[0-9]+`)),
      table("Table 11: Pauli's bounds", "limits/table-11-.*"),
      table("Tables 1 to 10: fugacities", "limits/z-[0-9]+"),
      table("Section 4.2: thresholds of Maxwellians", "limits/threshold-[0-9]"),
      table("Section 4.2: threshold of the Bose ball", "limits/threshold-ball"),
      table("Figures 4.11 to 4.13: times of blow-up", "sweep-3d-fermi-ball-(0.99|1|1.01)/time"),
    ],
  },
  {
    id: "raines-mixture-shock",
    citation: "Raines, Study of a shock wave structure in gas mixtures on the basis of the Boltzmann equation, 2002",
    tables: [
      table("Figures 1 to 3: downstream states", "downstream-states"),
      table("Section 6: ratios of the times of a step", "step-times"),
      table("Section 6: agreement between grids", "self-convergence"),
      table("Text: times of Kosuge, Aoki and Takata", [], "Times of another method, which is not implemented."),
    ],
  },
  {
    id: "rogozin-slow-flows",
    citation: "Rogozin, Slow nonisothermal flows: numerical and asymptotic analysis of the Boltzmann equation",
    tables: [
      table(
        "Table 1: nodes and errors of the grids",
        "grids/M[134](-low|-high)?",
        "M2 is not specified fully. The last two columns are left out.",
      ),
      table(
        "Section 3.1: transport coefficients",
        "coefficients-M1-.*/stress|heat-flux",
        "The first two; the others are inputs.",
      ),
      table("(33), (37), (38): slip and jump coefficients", [], "Inputs, which the paper takes from the literature."),
      table("(77), (80): bounds of the shares", "structure-M1-[57]/(least|most)-.*"),
      table(
        "Section 5.1: figures of the plates",
        ["plates-0.1/skipped", "grids/M3-low"],
        "The integrals of Figure 7 are not defined.",
      ),
      table(
        "Section 5.2: figures of the ellipses",
        [],
        "They are settings, and bounds on the run ellipses-0.02, which takes about 250 h.",
      ),
    ],
  },
  {
    id: "tan-varghese-delta-epsilon",
    citation: "Tan and Varghese, The Delta-epsilon method for the Boltzmann equation, 1994",
    tables: [
      table("Section 6: error of the spacing", "errors/bound-.*"),
      table("Section 6: error of the threshold", "errors/lost-energy"),
      table("Section 7: moments of BKW on a coarse lattice", "coarse-moments/density|temperature"),
      table(
        "Section 7: residuals of steady flows",
        "(shock|cylinder)-whole/residual",
        "Against twice the published ones.",
      ),
      table(
        "Section 7 and Figure A1: times",
        "table-time",
        "The gain of the table. The other times are of unlike runs on a Cray.",
      ),
      table(
        "Figure 14: slope of the noise",
        "bimodal-noise",
        "Against the slow end of the quoted range. The throughput has no ratio.",
      ),
    ],
  },
  {
    id: "zhang-shen-hu-sav",
    citation: "Zhang, Shen and Hu, SAV-based entropy-dissipative schemes for a class of kinetic equations, 2025",
    tables: [
      table("Table 1: what each scheme keeps", ["table-1-.*", "order-boltzmann-sav-2nd-.*/order"]),
      table("Figure 1: orders", "order-.*-sav-(1st|2nd)(-lm)?-[.0-9]+/order"),
      table("Figure 2: error of the mass", "conservation-.*/mass"),
      table("Section 5.1.4: r and the loss frequency", [
        "entropies-sav-1st/first-printed",
        "stabiliser-bound/frequency",
      ]),
      table("Section 5.1.4: the least entropy", "stabiliser-bound/root-printed"),
      table("Figure 5: orders with the stabiliser", "stabiliser-[.0-9]+/order"),
    ],
  },
];
