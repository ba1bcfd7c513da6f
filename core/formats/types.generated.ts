// Generated from schemas/ by `npm run generate`. Do not edit.

/**
 * Any file or document of kinbench.
 */
export type Format = Case | SolverDeclaration | Results | CommandDocument;
/**
 * The distribution at time 0. It is never renormalised.
 */
export type InitialCase =
  MaxwelliansCase | BkwCase | KrookWuCase | BySpeciesCase | ExpressionCase | FileCase | EquilibriumCase | ShockCase;
/**
 * The id of a method, stepper or correction, or an object with that id and its options.
 */
export type Choice =
  | string
  | {
      /**
       * The id of the method, stepper or correction.
       */
      id: string;
      [k: string]: unknown;
    };
/**
 * The kind of a boundary, or an object with that kind and its fields.
 */
export type BoundaryCase =
  | string
  | {
      kind: "periodic" | "inflow" | "outflow" | "specular" | "wall";
      /**
       * The temperature of a wall, which may vary along the wall. Default: 1.
       */
      temperature?: number | string;
      /**
       * The velocity with which a wall slides along itself. Default: 0.
       */
      velocity?: (number | string)[];
      /**
       * The fraction of the molecules that a wall emits diffusely. It reflects the others like a mirror. Default: 1.
       */
      accommodation?: number | string;
      data?: InitialCase;
    };
/**
 * round-off, spectral or not-held; or an order, as 2, "order 2" or { order: 2 }.
 */
export type LevelCase =
  | string
  | number
  | {
      order: number;
    };
/**
 * How much a run may cost.
 */
export type Tier = "quick" | "standard" | "full";
/**
 * What a command prints with --json. `case` has every default filled in. Readers ignore fields that they do not know.
 */
export type CommandDocument =
  | SolveDocument
  | EvaluateDocument
  | ConvergeDocument
  | BenchDocument
  | RecommendDocument
  | ComparisonDocument
  | ListDocument
  | ExperimentsDocument
  | ForecastDocument
  | ExportDocument
  | InitDocument
  | GateDocument;
export type Sample = {
  time: number;
  /**
   * int f ln(f / M) for the Maxwellian M with the moments of f; of one gas, with no space.
   */
  relativeEntropy?: number;
  /**
   * The stepper's and the correction's own figures, by name.
   */
  diagnostics?: {
    [k: string]: number;
  };
} & Quantities;

/**
 * A problem and, optionally, how to solve it. A real-valued field also takes a constant expression, such as "1 / (2 pi)".
 */
export interface Case {
  /**
   * The units of the case. With si, temperatures are in K, in the case and in its results, and a value may carry a unit, such as "1 keV".
   */
  units?: "si";
  model: ModelCase;
  initial: InitialCase;
  grid?: GridCase;
  method?: Choice;
  correction?: Choice;
  time?: TimeCase;
  /**
   * Whether to find the steady state of a flow. Give it in place of time, as true or as an object with settings.
   */
  steady?:
    | boolean
    | {
        /**
         * The residual at which the search for the steady state stops. Default: 1e-6 for the steady solver, but 1e-4 with a sampled method or for a march in time.
         */
        tolerance?: number | string;
        /**
         * The largest number of steps of the steady solver, or of periods of a march in time. Default: 200.
         */
        iterations?: number;
      };
  /**
   * The relative error that solve and evaluate aim at, and above which they warn. Default: 1e-3.
   */
  tolerance?: number | string;
  /**
   * What the result reports besides the moments of f.
   */
  observe?: {
    /**
     * The velocities at which the values of f or Q are reported.
     */
    points: (number | string)[][];
  };
  /**
   * Where the gas is, if it is not uniform: in a slab, on a mesh or on a field line. A plug-in may add other kinds.
   */
  space?: {
    [k: string]: unknown;
  };
}
/**
 * The equation and its kernel. The Boltzmann kernel is B = constant |g|^gamma angular(theta).
 */
export interface ModelCase {
  /**
   * The collision operator: Boltzmann's, Landau's, or a simpler model of them.
   */
  equation: "boltzmann" | "landau" | "bgk" | "es-bgk" | "shakhov" | "dougherty";
  /**
   * The number of components of the velocity. Only some model equations take 1.
   */
  dimension: 1 | 2 | 3;
  /**
   * The collision frequency nu of a model equation: a number, or an expression in density and temperature. Default: that which gives the viscosity of the Boltzmann kernel.
   */
  frequency?: number | string;
  /**
   * The Prandtl number of the models es-bgk and shakhov. Default: 2/3, and 1/2 in two dimensions.
   */
  prandtl?: number | string;
  /**
   * The constant factor C of the kernel. The value 0 turns collisions off. Default: 1 / (2 pi) in two dimensions, and 1 / (4 pi) in three.
   */
  constant?: number | string;
  /**
   * The power of the relative speed in the kernel: 0 for Maxwell molecules, 1 for hard spheres, and -3 for Coulomb collisions. Default: 0.
   */
  gamma?: number | string;
  /**
   * The angular part b of the kernel: an expression in the deflection angle theta on [0, pi], or a power law without a cutoff. Default: 1.
   */
  angular?:
    | number
    | string
    | {
        kind: "power";
        /**
         * The exponent s of the kernel without a cutoff, b dsigma = sin(theta/2)^(-1-2s) dtheta.
         */
        s: number | string;
      };
  /**
   * The coefficient of restitution of a granular gas: a number from 0 to 1, or an expression in impactSpeed. Default: 1, which is elastic.
   */
  restitution?: number | string;
  /**
   * The body force on each unit of mass, in a slab or on a mesh.
   */
  acceleration?: (number | string)[];
  /**
   * The strength epsilon of a heat bath, which adds epsilon times the Laplacian of f to Q. Default: 0.
   */
  heating?: number | string;
  /**
   * The strength A of a diffusion in the speed, which adds v^-2 d/dv (A v df/dv) to Q. Default: 0.
   */
  superthermal?: number | string;
  /**
   * The number q in the quantum factors 1 + q f. It is positive for bosons, and negative for fermions. Default: 0.
   */
  quantum?: number | string;
  /**
   * The name of a known gas, such as argon. It stands for mass, diameter, omega, alpha and referenceTemperature.
   */
  gas?: string;
  /**
   * The mass of a molecule, for a single gas. With units it may be electron, proton, deuteron, triton or alpha. Default: 1.
   */
  mass?: number | string;
  /**
   * The charge number Z of a single gas, for the Landau equation. Default: 1, or that of the named particle.
   */
  charge?: number | string;
  /**
   * The diameter of a molecule, for a single gas.
   */
  diameter?: number | string;
  /**
   * The viscosity index of variable hard or soft spheres: the viscosity grows like T^omega. Default: 0.5.
   */
  omega?: number | string;
  /**
   * The scattering exponent of variable soft spheres. Default: 1, which is isotropic scattering.
   */
  alpha?: number | string;
  /**
   * The temperature at which the molecules have the given diameter.
   */
  referenceTemperature?: number | string;
  /**
   * The Coulomb logarithm of a plasma with units. It takes the place of constant, and gamma is then -3.
   */
  coulombLogarithm?: number | string;
  /**
   * The electric field E, for the Landau equation. It accelerates a species by Z E / m, or in SI units by Z e E / m.
   */
  electricField?: (number | string)[];
  /**
   * A background of ions at rest, for the Landau equation. They have infinite mass, so they only deflect.
   */
  fixedIons?: {
    /**
     * The number density of the fixed ions.
     */
    density: number | string;
    /**
     * The charge number Z of the fixed ions. Default: 1.
     */
    charge?: number | string;
  };
  /**
   * The kernels of particular pairs of species. They replace the model's kernel, or the means of the two species' own values.
   */
  pairs?: PairCase[];
  /**
   * The gases of a mixture. Each initial component then names its species.
   *
   * @minItems 1
   */
  species?: SpeciesCase[];
}
export interface PairCase {
  /**
   * The names of the two species of this pair.
   *
   * @minItems 2
   * @maxItems 2
   */
  species: string[];
  /**
   * The constant factor C of the kernel for this pair.
   */
  constant?: number | string;
  /**
   * The Coulomb logarithm for this pair, in a plasma with units.
   */
  coulombLogarithm?: number | string;
  /**
   * The power of the relative speed in the kernel for this pair.
   */
  gamma?: number | string;
  /**
   * The angular part b of the kernel for this pair.
   */
  angular?: number | string;
  /**
   * The collision diameter for this pair.
   */
  diameter?: number | string;
  /**
   * The viscosity index of variable hard or soft spheres for this pair.
   */
  omega?: number | string;
  /**
   * The scattering exponent of variable soft spheres for this pair.
   */
  alpha?: number | string;
  /**
   * The temperature at which this pair has the given diameter.
   */
  referenceTemperature?: number | string;
}
export interface SpeciesCase {
  /**
   * The name by which the initial data and the results refer to this species.
   */
  name: string;
  /**
   * The name of a known gas, such as argon. It stands for mass, diameter, omega, alpha and referenceTemperature.
   */
  gas?: string;
  /**
   * The viscosity index of variable hard or soft spheres: the viscosity grows like T^omega. Default: 0.5.
   */
  omega?: number | string;
  /**
   * The scattering exponent of variable soft spheres. Default: 1, which is isotropic scattering.
   */
  alpha?: number | string;
  /**
   * The temperature at which the molecules of this species have the given diameter.
   */
  referenceTemperature?: number | string;
  /**
   * The mass of a molecule of this species.
   */
  mass?: number | string;
  /**
   * The diameter of a molecule of this species.
   */
  diameter?: number | string;
  /**
   * The charge number Z of this species, for the Landau equation. Default: 1.
   */
  charge?: number | string;
}
/**
 * A sum of one or more Maxwellians.
 */
export interface MaxwelliansCase {
  kind: "maxwellians";
  /**
   * Whether to accept fermion data that exceed 1 / |model.quantum|, with a warning in place of an error.
   *
     */
  allowAbovePauliBound?: boolean;
  /**
   * The list of the Maxwellians that are added up.
   *
   * @minItems 1
   */
  components: ComponentCase[];
}
export interface ComponentCase {
  /**
   * The density of this Maxwellian. Default: 1.
   */
  density?: number | string;
  /**
   * The mean velocity of this Maxwellian. Default: 0.
   */
  velocity?: (number | string)[];
  /**
   * The temperature of this Maxwellian: a number, or one for each axis. The variance is the temperature divided by the mass of the species, and 0 gives a Dirac mass. Default: 1.
   */
  temperature?: number | string | (number | string)[];
  /**
   * The species of this Maxwellian, by its name in model.species.
   */
  species?: string;
}
/**
 * The Bobylev-Krook-Wu profile of unit density and temperature.
 */
export interface BkwCase {
  kind: "bkw";
  /**
   * Whether to accept fermion data that exceed 1 / |model.quantum|, with a warning in place of an error.
   *
     */
  allowAbovePauliBound?: boolean;
  /**
   * The parameter K of the profile at time 0, which is at most 1. Default: d/(d + 2), the least value for which f is not negative.
   */
  k0?: number | string;
}
/**
 * The profile of Krook and Wu for each species: f = M (1 + beta (m v^2 / k - d) / (2 k)), where M is the Maxwellian of temperature k. The temperature of f is k + beta.
 */
export interface KrookWuCase {
  kind: "krook-wu";
  /**
   * The list of the profiles, with one for each species.
   *
   * @minItems 1
   */
  components: {
    /**
     * The species of this profile, by its name in model.species.
     */
    species?: string;
    /**
     * The density of this species. Default: 1.
     */
    density?: number | string;
    /**
     * The temperature k of the Maxwellian factor of this profile.
     */
    k: number | string;
    /**
     * The amount by which the temperature of this profile exceeds k. It is at most 2 k / d.
     */
    beta: number | string;
  }[];
}
/**
 * A separate initial distribution, of any kind, for each species of a mixture.
 */
export interface BySpeciesCase {
  kind: "species";
  /**
   * The initial data of each species, under its name in model.species.
   */
  species: {
    [k: string]: InitialCase;
  };
}
/**
 * A distribution that is given by a formula.
 */
export interface ExpressionCase {
  kind: "expression";
  /**
   * Whether to accept fermion data that exceed 1 / |model.quantum|, with a warning in place of an error.
   *
     */
  allowAbovePauliBound?: boolean;
  /**
   * An expression in the speed v and the components vx, vy and vz. In a flow it may also use the position.
   */
  f: string;
}
/**
 * A distribution that is read from a file.
 */
export interface FileCase {
  kind: "file";
  /**
   * Whether to accept fermion data that exceed 1 / |model.quantum|, with a warning in place of an error.
   *
     */
  allowAbovePauliBound?: boolean;
  /**
   * The file with the values of f, relative to the case file. It may be NumPy, MATLAB, HDF5, unformatted Fortran, text or CSV.
   */
  path: string;
  /**
   * The name of the array in a file that has several, or of the column in a table. Default: f, or the only one.
   */
  name?: string;
  /**
   * The order of values that have no coordinates. With C the last axis runs fastest, which is the default in a 2D matrix. With F the first does, which is the default in an unformatted Fortran file.
   */
  order?: "C" | "F";
  /**
   * What the axes of the array, or the first columns of a table, stand for. v is the speed, and t counts snapshots. Default: what the file says, or else vx, vy, vz.
   *
   * @minItems 1
   */
  axes?: ("vx" | "vy" | "vz" | "vpar" | "vperp" | "v" | "t")[];
  /**
   * Which snapshot to read from a file that has several: 0 is the first, and -1 the last.
   */
  snapshot?: number;
}
/**
 * The model's equilibrium: a Maxwellian, or with model.quantum that of Bose and Einstein or of Fermi and Dirac.
 */
export interface EquilibriumCase {
  kind: "equilibrium";
  /**
   * The density of the equilibrium. Default: 1.
   */
  density?: number | string;
  /**
   * The mean velocity of the equilibrium. Default: 0.
   */
  velocity?: (number | string)[];
  /**
   * The thermodynamic temperature of the equilibrium. Default: 1.
   */
  temperature?: number | string;
}
/**
 * The two sides of a steady shock, for a case with space. The gas comes from the lower end.
 */
export interface ShockCase {
  kind: "shock";
  /**
   * Whether to accept fermion data that exceed 1 / |model.quantum|, with a warning in place of an error.
   *
     */
  allowAbovePauliBound?: boolean;
  /**
   * The Mach number of the gas upstream of the shock.
   */
  mach: number | string;
  /**
   * The density upstream of the shock: a number, or one for each species. Default: 1.
   */
  density?: number | string | (number | string)[];
  /**
   * The temperature upstream of the shock. Default: 1.
   */
  temperature?: number | string;
  /**
   * The position of the initial jump between the two sides. Default: 0.
   */
  position?: number | string;
}
/**
 * The grid in velocity space. What is left out is derived from the initial data.
 */
export interface GridCase {
  /**
   * The number of stored nodes: one number for all axes, or one for each axis.
   */
  points?: number | number[];
  /**
   * The distance from the centre of the box to its faces: one number for all axes, or one for each axis.
   */
  halfWidth?: number | string | (number | string)[];
  /**
   * The velocity at the centre of the box. Default: 0, or the mean velocity if halfWidth is left out too.
   */
  centre?: number | string | (number | string)[];
  /**
   * Where the nodes lie: with one at the centre (node), in the middles of the cells (cell), or with one on each face (closed). Default: node for most methods, but cell in a flow with a wall. Some methods have their own, such as closed for the isotropic and axisymmetric ones.
   */
  centring?: "node" | "cell" | "closed";
}
/**
 * How far and how the case is advanced in time.
 */
export interface TimeCase {
  stepper?: Choice;
  /**
   * The longest time step, or the first one if time.tolerance is given. Default: steps under error control where that is possible, and otherwise a stable one that gives three digits.
   */
  step?: number | string;
  /**
   * The relative error in time that the steps are chosen to stay below.
   */
  tolerance?: number | string;
  /**
   * The time at which the run ends.
   */
  end: number | string;
  /**
   * The times at which results are reported, besides 0 and the end.
   */
  samples?: (number | string)[];
  /**
   * The time from which the samples are also averaged. The mean has less noise than one sample of a steady state.
   */
  averageFrom?: number | string;
}
/**
 * A magnetic field line, s in [-1, 1], along which guiding centres move with the last velocity component.
 */
export interface FieldLineCase {
  kind: "field-line";
  /**
   * The number of positions along the field line, including both ends. Default: 33.
   */
  points?: number;
  /**
   * The strength B of the magnetic field, as an expression in s. Default: 1.
   */
  field?: number | string;
  /**
   * The inflowing distributions at s = -1 (lower) and at s = 1 (upper). Nothing enters at an end that is left out. Default: the initial data at each end.
   */
  inflow?: {
    lower?: InitialCase;
    upper?: InitialCase;
  };
}
/**
 * A mesh of quadrilaterals in the plane of x and y, which is the image of a rectangle of parameters s and t. Expressions in initial, knudsen and boundaries may use x and y.
 */
export interface MeshCase {
  kind: "mesh";
  /**
   * The numbers of cells along s and along t.
   *
   * @minItems 2
   * @maxItems 2
   */
  cells: number[];
  /**
   * The two ends of the parameter s, and those of t. Default: [0, 1] for both.
   *
   * @minItems 2
   * @maxItems 2
   */
  domain?: (number | string)[][];
  /**
   * The factors by which the widths of the cells grow from the lower end to the upper, along s and along t. Default: 1.
   *
   * @minItems 2
   * @maxItems 2
   */
  grading?: (number | string)[];
  /**
   * The coordinate x, as an expression in s and t. Default: s.
   */
  x?: string;
  /**
   * The coordinate y, as an expression in s and t. Default: t.
   */
  y?: string;
  /**
   * The Knudsen number by which Q is divided. It may depend on the position. Default: 1.
   */
  knudsen?: number | string;
  /**
   * The numerical scheme for the transport in space. Default: the method's own, or van-leer.
   */
  scheme?: "upwind" | "van-leer" | "fourth-order";
  /**
   * How transport and collisions are combined: by Strang's splitting, by collisions and then transport (lie), or in one stepper (none). Default: strang.
   */
  splitting?: "strang" | "lie" | "none";
  /**
   * Whether to correct the collisions of each cell, so that they conserve and leave its Maxwellian unchanged. Default: true in solve, where the method needs and allows it.
   */
  conserve?: boolean;
  /**
   * The time for which the initial data collide before they start to move. Default: 0.
   */
  settle?: number | string;
  /**
   * The boundary conditions at the ends of s (left and right) and of t (lower and upper). The defaults are those of a slab.
   */
  boundaries?: {
    left?: BoundaryCase;
    right?: BoundaryCase;
    lower?: BoundaryCase;
    upper?: BoundaryCase;
  };
}
/**
 * A gas with one space dimension. Expressions in initial and knudsen may use the coordinate that axis names.
 */
export interface SlabCase {
  kind: "slab";
  /**
   * The positions of the two ends of the slab. Default: [0, 1].
   *
   * @minItems 2
   * @maxItems 2
   */
  domain?: (number | string)[];
  /**
   * The number of cells in the slab. Default: chosen for the scheme and the flow.
   */
  cells?: number;
  /**
   * The ratio of the widest cell to the narrowest ones, which lie at the walls. The method dsmc does not take it. Default: 1, but the steady solver chooses its own cells.
   */
  grading?: number | string;
  /**
   * The small gradients along y that drive the flow in a long channel.
   */
  gradients?: {
    /**
     * The gradient of ln p along y, times the width of the slab. Default: 0.
     */
    pressure?: number | string;
    /**
     * The gradient of ln T along y, times the width of the slab. Default: 0.
     */
    temperature?: number | string;
  };
  /**
   * Whether the velocity nodes are crowded towards 0 along the axis. An integer gives their number on each side. Default: true in solve, if there is a wall and the method allows it.
   */
  refined?: boolean | number;
  /**
   * Whether to correct the collisions of each cell, so that they conserve and leave its Maxwellian unchanged. Default: true in solve, where the method needs and allows it.
   */
  conserve?: boolean;
  /**
   * The direction in which the gas varies, which is also the name of the position. Axisymmetric methods need z, since their symmetry axis is vz. Default: x.
   */
  axis?: "x" | "y" | "z";
  /**
   * The Knudsen number by which Q is divided. It may depend on the position. Default: 1.
   */
  knudsen?: number | string;
  /**
   * The numerical scheme for the transport in space. Default: the method's own, or van-leer; galerkin for the steady solver.
   */
  scheme?: "upwind" | "van-leer" | "fourth-order" | "shasta" | "galerkin";
  /**
   * How transport and collisions are combined: by Strang's splitting, by collisions and then transport (lie), or in one stepper (none). Default: strang.
   */
  splitting?: "strang" | "lie" | "none";
  /**
   * The time for which the initial data collide before they start to move. Default: 0.
   */
  settle?: number | string;
  /**
   * The boundary conditions at the lower and the upper end. If only one is given, the other is an inflow of its initial data. Default: periodic, or two inflows for a shock.
   */
  boundaries?: {
    lower?: BoundaryCase;
    upper?: BoundaryCase;
  };
}
/**
 * An outside solver: a program that reads states, and writes their Q or what becomes of them in time.
 */
export interface SolverDeclaration {
  /**
   * Its id in results and reports.
   */
  name: string;
  /**
   * The program and its arguments, run as typed and without a shell from this file's folder. The path of a request is appended. Exported requests need none.
   *
   * @minItems 1
   */
  command?: (string | number)[];
  /**
   * A command that is run once before the first request, such as a compiler.
   *
   * @minItems 1
   */
  build?: (string | number)[];
  /**
   * What it computes: Q on a grid (rate, the default), f on a grid at later times (advance), the velocities of particles at later times (particles), or the profiles of a steady flow (flow).
   */
  offers?: "rate" | "advance" | "particles" | "flow";
  /**
   * Of a flow code: the numbers of cells to run it with. Two or more show its error from the cells.
   *
   * @minItems 1
   */
  cells?: number | number[];
  /**
   * Of a flow code: the flows between plates that it can solve. Default: couette and heat.
   *
   * @minItems 1
   */
  benchmarks?: ("couette" | "heat" | "accommodation" | "poiseuille" | "transpiration")[];
  /**
   * It is started once, with no request appended. It reads the path of one request a line from its standard input, and prints a line when it has answered.
   */
  keepAlive?: boolean;
  /**
   * Seconds for each request. Default: 60 for the first, or 120 if it is a whole run, and then more, by the times so far.
   */
  timeLimit?: number;
  model: ModelCase;
  grid?: SolverGrid;
  /**
   * In place of grid: one grid for each size. Each is a box, or has nodes and weights of its own.
   *
   * @minItems 1
   */
  grids?: SolverGridEntry[];
  /**
   * For advance and particles: the time steps to try. One value, for a solver whose step is fixed.
   *
   * @minItems 1
   */
  steps?: number | string | (number | string)[];
  /**
   * For particles, in place of grid: the counts to try.
   *
   * @minItems 1
   */
  particles?: number | number[];
  /**
   * For particles: the independent runs of each test gas. Default: enough for a million particles, but from 16 to 64; twice that in the standard tier, and four times in the full one.
   */
  replicas?: number;
  family?: SolverFamily;
  /**
   * For a mixture on grids: the factor on the velocities of the nodes, for each species. Default: 1.
   */
  speciesScales?: (number | string)[];
  /**
   * Of the test data, for a box in other units. Default: 1.
   */
  temperature?: number | string;
  promises?: SolverPromises;
}
export interface SolverGrid {
  /**
   * The sizes to check, each as the nodes on one axis. An order takes at least two.
   *
   * @minItems 1
   */
  points: number | number[];
  /**
   * Half the side of the box: a number, or one for each axis.
   */
  halfWidth: number | string | (number | string)[];
  /**
   * Of the box, and of the test data. Default: 0.
   */
  centre?: number | string | (number | string)[];
  /**
   * Default: node.
   */
  centring?: "node" | "cell" | "closed";
  /**
   * The quadrature under which the solver conserves: uniform, trapezoid, simpson, or the weights of the first nodes of an axis in units of the spacing. Default: uniform, and on a closed grid also trapezoid.
   *
   * @minItems 1
   */
  weights?: string | (number | string)[];
}
export interface SolverGridEntry {
  /**
   * The nodes on each axis. With nodes of its own, it may be a list, and is needed only to read them from a file.
   */
  points?: number | number[];
  /**
   * Of a box: a number, or one for each axis.
   */
  halfWidth?: number | string | (number | string)[];
  /**
   * Of the test data, and of a box. It is the same for all sizes. Default: 0.
   */
  centre?: number | string | (number | string)[];
  /**
   * Of a box. Default: node.
   */
  centring?: "node" | "cell" | "closed";
  /**
   * With nodes: the one axis is the speed (radial), or the two are the distance from the vz axis and vz (axisymmetric).
   */
  symmetry?: "radial" | "axisymmetric";
  /**
   * The velocities on an axis, as a list or the name of a file; or one of these for each axis.
   *
   * @minItems 1
   */
  nodes?: string | (number | string | number[])[];
  /**
   * With nodes: given like them, such that the sum of f times the weights of all axes is the density. For a box: as in grid.
   *
   * @minItems 1
   */
  weights?: string | (number | string | number[])[];
}
/**
 * For advance: the sums of Maxwellians that the solver is made for, such as those it was trained on. It is judged on these, and its error is reported on data further and further away.
 */
export interface SolverFamily {
  /**
   * Of the whole gas: the least and the largest.
   *
   * @minItems 2
   * @maxItems 2
   */
  density: number[];
  /**
   * Of each Maxwellian: the least and the largest.
   *
   * @minItems 2
   * @maxItems 2
   */
  temperature: number[];
  /**
   * The largest distance of a Maxwellian's velocity from the centre of the grid.
   */
  drift: number;
}
/**
 * `time` is the order in the step. For particles, `accuracy` is the order of the bias in their count. Default: order 1 for these two and for what the model conserves; not-held for the rest.
 */
export interface SolverPromises {
  accuracy?: LevelCase;
  time?: LevelCase;
  mass?: LevelCase;
  momentum?: LevelCase;
  energy?: LevelCase;
  positivity?: LevelCase;
  entropy?: LevelCase;
  steadyState?: LevelCase;
  bilinearity?: LevelCase;
  symmetry?: LevelCase;
  /**
   * The relative error at which convergence may stop. Default: five times the error of a trusted method on the same nodes, and at least 1e-6.
   */
  truncationFloor?: number | string;
}
/**
 * What `kinbench run` measured. Reports are made from it alone, and a baseline is such a file. Readers ignore fields that they do not know.
 */
export interface Results {
  format: 1;
  provenance?: Provenance;
  selection?: Selection;
  /**
   * With --only and a measurement's id, this command measures it again.
   */
  rerun?: string;
  shard?: ShardRecord;
  /**
   * Of merged shards: where they ran.
   */
  machines?: string[];
  /**
   * Whether the run stopped before its last job.
   */
  partial?: boolean;
  methods?: Entry[];
  papers?: PaperEntry[];
  measurements: Measurement[];
  series?: Series[];
  warnings?: Warning[];
}
export interface Provenance {
  version?: string;
  /**
   * The commit that kinbench was built from, if known.
   */
  commit?: string | null;
  /**
   * A digest of the code that ran, with its plug-ins.
   */
  code?: string;
  node?: string;
  cpu?: string;
  platform?: string;
  engine?: string;
  seed?: number;
  /**
   * Start of the run, in ISO 8601.
   */
  date?: string;
  /**
   * Wall-clock time of the run.
   */
  seconds?: number;
}
/**
 * What was asked for: enough to run it again.
 */
export interface Selection {
  suites: string[];
  tier: Tier;
  /**
   * Method and stepper ids; all if left out.
   */
  methods?: string[];
  /**
   * Methods that only stand beside those, in figures and tables.
   */
  peers?: string[];
  /**
   * Only the jobs whose id starts with this.
   */
  only?: string;
}
/**
 * Which part of a run this is.
 */
export interface ShardRecord {
  /**
   * From 1.
   */
  index: number;
  count: number;
  host?: string;
  /**
   * For each of its jobs: the place in the whole run, and how many measurements and series it gave.
   */
  jobs: {
    place: number;
    measurements: number;
    series: number;
    isTimed?: boolean;
  }[];
}
/**
 * A method, stepper, correction, suite or engine.
 */
export interface Entry {
  id: string;
  title?: string;
  citation?: string;
  /**
   * The group in which it is compared.
   */
  family?: string;
  /**
   * What it discretises, as text with TeX between dollar signs.
   */
  equation?: string;
  /**
   * What each option is, by its name.
   */
  meanings?: {
    [k: string]: string;
  };
  /**
   * In results: the options that a method chooses for one standard problem, at its default size.
   */
  defaults?: {
    setting: string;
    size: number;
    options: {
      [k: string]: unknown;
    };
  };
  /**
   * The names of its options.
   */
  options?: string[];
}
/**
 * A paper of the papers suite.
 */
export interface PaperEntry {
  id: string;
  /**
   * Its authors, title and year.
   */
  citation: string;
  /**
   * Its tables and quoted figures, by the titles that the `tables` of a row name.
   */
  tables?: {
    title: string;
    note?: string;
  }[];
}
export interface Measurement {
  /**
   * Stable between runs and releases: the job's id, a slash, and the check's name.
   */
  id: string;
  /**
   * How the gate compares it. Times are not gated.
   */
  kind: "error" | "order" | "value" | "time";
  /**
   * Null if nothing was measured or the number is not finite.
   */
  value: number | null;
  /**
   * Only fail and crash fail a run. A check is inconclusive if its numbers cannot tell right from wrong.
   */
  status: "pass" | "fail" | "crash" | "inconclusive" | "skip" | "differs" | "not-run";
  /**
   * Why the status is not pass.
   */
  reason?: string;
  /**
   * Of a row that differs and is not a time: what has been shown of the difference. The ledger's outcomes follow from it.
   */
  cause?: "misprint" | "more-accurate" | "unstated" | "unexplained";
  /**
   * What was measured, in words.
   */
  title?: string;
  unit?: string;
  expected?: Expectation;
  /**
   * In a brief baseline, which has no `expected`: the true value that the row is held near.
   */
  target?: number;
  heldTo?: Expectation;
  shown?: Shown;
  /**
   * What a pass has shown, in plain words.
   */
  statement?: string;
  /**
   * In plain words, why a row that did not fail is still far from the truth.
   */
  caveat?: string;
  /**
   * The tables and quoted figures of a paper whose numbers the row is held against.
   */
  tables?: string[];
  /**
   * The value is kept for the gate. It is no evidence of accuracy, and is counted apart from the checks.
   */
  isSnapshot?: boolean;
  /**
   * Of the check's definition. It rises when the value or the status may change for an unchanged solver. Default: 1.
   */
  revision?: number;
  /**
   * The value is noise under a bound, so only the status is gated.
   */
  boundOnly?: boolean;
  /**
   * Of a sampled value, which is gated at four combined errors.
   */
  standardError?: number;
  suite?: string;
  /**
   * The method, stepper or paper.
   */
  subject?: string;
  /**
   * The model and the variant.
   */
  setting?: string;
  /**
   * The promise that this measurement tests.
   */
  promise?: {
    property: string;
    level: string;
  };
  /**
   * A state that breaks a property which is not promised; the value is its defect.
   */
  counterexample?: string;
  /**
   * Where a time was taken, in merged shards.
   */
  machine?: string;
  /**
   * The command that measures it again.
   */
  replay?: string;
}
/**
 * What a value was held against. A row that may differ from its `expected` value fails beyond its `heldTo`.
 */
export interface Expectation {
  relation: "at-most" | "at-least" | "within" | "within-factor";
  value: number;
  /**
   * The largest difference, for the relation `within`; the largest ratio, for `within-factor`.
   */
  tolerance?: number;
  /**
   * Where the number comes from.
   */
  source: string;
}
/**
 * How right a study of the accuracy has shown Q to be.
 */
export interface Shown {
  /**
   * On the error of Q, over the largest true value.
   */
  bound: number;
  /**
   * At which the bound holds.
   */
  size: number;
  /**
   * What the bound is on, if that is not Q.
   */
  quantity?: string;
  /**
   * Where the bound holds, in words, if the size does not say it all.
   */
  conditions?: string;
  /**
   * Of a statistical verdict: the most that its chance can be of failing a correct solver.
   */
  falseAlarms?: number;
  /**
   * In words, how to make a verdict sharper that catches only large factors.
   */
  remedy?: string;
  /**
   * The data were this many times as hot as declared, so that the grids resolve them. Default: 1.
   */
  heat?: number;
  /**
   * Q times 1 plus this, and times 1 minus this, would have failed. Left out if no factor below 2 would.
   */
  sensitivity?: number;
}
/**
 * A curve. Curves with the same figure are drawn and tabulated together.
 */
export interface Series {
  id: string;
  suite: string;
  /**
   * The section of the report.
   */
  topic: "convergence" | "efficiency" | "cost" | "structure" | "transport" | "flows" | "papers" | "history";
  /**
   * The method, stepper or paper.
   */
  subject?: string;
  figure: string;
  label: string;
  x: Column;
  y: Column;
  /**
   * Further columns of the table.
   */
  extra?: Column[];
  /**
   * The fitted order or exponent.
   */
  order?: number;
}
export interface Column {
  label: string;
  /**
   * Of the axis that shows it. Default: log.
   */
  scale?: "log" | "linear";
  /**
   * What stands for the values 1, 2, ...
   */
  names?: string[];
  values: (number | null)[];
}
export interface Warning {
  code: string;
  message: string;
}
export interface SolveDocument {
  format: 1;
  case: Case;
  /**
   * From time 0 to time.end, or those before a blow-up.
   */
  samples: Sample[];
  error?: ErrorNorms;
  accuracy?: Accuracy;
  average?: Sample;
  /**
   * Of a mixture of Maxwellians at rest: the temperature that each species would have if all stayed Maxwellian.
   */
  ifMaxwellian?: {
    time: number;
    temperatures: number[];
  }[];
  /**
   * Of a run under error control.
   */
  steps?: {
    accepted: number;
    rejected: number;
    /**
     * The gas had reached its steady state at this time, and was not stepped further.
     */
    steadyFrom?: number;
  };
  /**
   * Of a case with steady. Its one sample is the steady state, or else the last iterate.
   */
  steady?: {
    by: "iteration" | "marching" | "averaging";
    converged: boolean;
    /**
     * Evaluations of Q at each position, or periods of a march.
     */
    iterations: number;
    /**
     * The last of the history.
     */
    residual: number;
    /**
     * The residual after each iteration that has one.
     */
    history: number[];
    standardErrors?: Sample;
  };
  /**
   * Present if the run stopped early.
   */
  blowUp?: {
    /**
     * The end of the step that failed.
     */
    time: number;
    suggestedStep: number;
  };
  warnings: Warning[];
}
/**
 * What is reported of a state. With species, moments above the density are weighted by mass. With space, they are those of the mean of f.
 */
export interface Quantities {
  /**
   * The number density.
   */
  density: number;
  /**
   * Only with species.
   */
  massDensity?: number;
  velocity: number[];
  /**
   * The kinetic temperature.
   */
  temperature: number;
  /**
   * int v v^T f
   */
  secondMoment: number[][];
  /**
   * int (v - u) |v - u|^2 f / 2
   */
  heatFlux: number[];
  /**
   * int |v|^4 f
   */
  fourthMoment: number;
  /**
   * int f ln f, where f > 0; for a quantum gas, less int (1 + q f) ln(1 + q f) / q.
   */
  entropy: number;
  /**
   * int max(-f, 0)
   */
  negativeMass: number;
  minimum: number;
  quantum?: QuantumFigures;
  /**
   * f at observe.points.
   */
  values: number[];
  /**
   * In the order of model.species.
   */
  species?: (OfSpecies & Quantities)[];
  /**
   * At each position of space.
   */
  profile?: (AtPosition & Quantities)[];
}
/**
 * Only with model.quantum. For the mean over a space, the two distances are the means of the cells'.
 */
export interface QuantumFigures {
  /**
   * The equilibrium with the same density and energy. Fermions that are denser than a saturated ball have none.
   */
  limit: "maxwellian" | "regular" | "condensate" | "saturated" | "none";
  /**
   * Of the limit; 0 if it has none.
   */
  fugacity: number;
  /**
   * Of the limit.
   */
  temperature: number;
  /**
   * Of the limit.
   */
  condensedFraction: number;
  /**
   * int |f - limit|, without any condensate.
   */
  distance: number;
  /**
   * The same from the classical Maxwellian.
   */
  maxwellianDistance: number;
  /**
   * int f ln f
   */
  classicalEntropy: number;
  maximum: number;
  l2Norm: number;
  /**
   * The mass above Pauli's bound. Where it is not 0, the entropy is not defined.
   */
  aboveBound: number;
}
export interface OfSpecies {
  name: string;
}
export interface AtPosition {
  /**
   * One coordinate for each axis of space.
   */
  position: number[];
  /**
   * Of the volume: its weight in a mean over space.
   */
  share?: number;
}
/**
 * Distance from a closed form, over the nodes. A relative norm is left out where the exact values are all zero.
 */
export interface ErrorNorms {
  max: number;
  l1: number;
  l2: number;
  relativeMax?: number;
  relativeL1?: number;
  relativeL2?: number;
}
/**
 * How wrong the answer is.
 */
export interface Accuracy {
  drift: Drift;
  imbalance?: Imbalance;
  /**
   * Of a deterministic run in time, in a slab with a wall: the relative change between its last two samples.
   */
  lastChange?: number;
  /**
   * The relative error of the worst reported moment or value.
   */
  estimate: number;
  limitedBy: "grid" | "box" | "quadrature" | "step" | "cells" | "noise";
  /**
   * The error from each cause. Their squares add up to that of the estimate.
   */
  parts: {
    [k: string]: number;
  };
  /**
   * The causes whose error could not be estimated.
   */
  unchecked?: ("grid" | "box" | "quadrature" | "step" | "cells" | "noise")[];
  /**
   * Of a sampled method: those of the last sample, or of the moments of Q, in the same shape.
   */
  standardErrors?: Sample | Moments;
  /**
   * With a correction: the most by which it changed a reported moment or value, relative to its size.
   */
  correction?: number;
}
/**
 * The relative change of each invariant that the problem has: over a run, or in one collision time.
 */
export interface Drift {
  mass?: number;
  momentum?: number;
  energy?: number;
}
/**
 * Of a flow that only walls and mirrors bound: what the walls take from the gas in all, less what its drivers give it, over the largest of those terms. It is 0 in a steady state.
 */
export interface Imbalance {
  momentum?: number;
  energy?: number;
}
/**
 * Integrals of a state or of its rate. With species, all but the density are weighted by mass. With space, they are means.
 */
export interface Moments {
  /**
   * int f
   */
  density: number;
  /**
   * int v f
   */
  momentum: number[];
  /**
   * int |v|^2 f / 2
   */
  energy: number;
  /**
   * int v v^T f
   */
  secondMoment: number[][];
  /**
   * int v |v|^2 f
   */
  thirdMoment: number[];
  /**
   * int |v|^4 f
   */
  fourthMoment: number;
  /**
   * In the order of model.species.
   */
  species?: (OfSpecies & Moments)[];
  /**
   * At each position of space.
   */
  profile?: (AtPosition & Moments)[];
}
export interface EvaluateDocument {
  format: 1;
  case: Case;
  /**
   * Q at observe.points.
   */
  values: number[];
  rates: Moments;
  accuracy?: Accuracy;
  error?: ErrorNorms;
  warnings: Warning[];
}
export interface ConvergeDocument {
  format: 1;
  case: Case;
  /**
   * grid, step, cells, or the name of a method option.
   */
  refined: string;
  /**
   * What the errors are measured against.
   */
  reference: "closed-form" | "quadrature" | "self";
  /**
   * With the reference `self`: the limit extrapolated from three levels, or else the finest level.
   */
  against?: "extrapolation" | "finest-level";
  /**
   * From coarse to fine. With the reference `self`, all but the finest.
   */
  levels: ConvergenceLevel[];
  finest?: ConvergenceLevel;
  /**
   * Of the errors at the finest levels: they fall, are at round-off or the reference's own error, have stalled above that, or cannot tell.
   */
  status?: "falling" | "floor" | "stalled" | "inconclusive";
  /**
   * Of the finest levels that resolve the data and lie above any floor. Null if they are too few.
   */
  order: number | null;
  /**
   * The two levels between which the order holds.
   */
  orderBetween?: number[];
  /**
   * If it is inconclusive: the least that could settle it.
   */
  levelsToAdd?: number[];
  warnings: Warning[];
}
/**
 * One level. `finest` is that of a self-convergence study, if its error could be extrapolated.
 */
export interface ConvergenceLevel {
  /**
   * The size, step or option value.
   */
  value: number;
  /**
   * The step, shortened so that it divides time.end.
   */
  stepTaken?: number;
  /**
   * Largest error over the largest reference value.
   */
  error: number;
  /**
   * Observed from the level before; null for the first, at round-off, and where the errors are not known well enough.
   */
  order: number | null;
  seconds: number;
}
export interface BenchDocument {
  format: 1;
  case: Case;
  seconds: Timing;
  setupSeconds: number;
  engine: string;
  threads: number;
  /**
   * The largest resident memory of the process.
   */
  peakBytes: number;
  error?: ErrorNorms;
  warnings: Warning[];
}
/**
 * One whole evaluation, from values to values.
 */
export interface Timing {
  best: number;
  median: number;
  mean: number;
  standardDeviation: number;
  samples: number;
}
export interface RecommendDocument {
  format: 1;
  tolerance: number;
  /**
   * What errors were measured against.
   */
  reference?: {
    kind: "closed-form" | "computed";
    method?: string;
    size?: number;
    /**
     * Its own error, which every error includes.
     */
    uncertainty: number;
  };
  /**
   * Those that meet the tolerance, cheapest first.
   */
  choices: Recommendation[];
  /**
   * The other methods that were tried, most accurate first.
   */
  others: {
    name: string;
    error?: number;
    reason: string;
  }[];
  warnings: Warning[];
}
export interface Recommendation {
  name: string;
  case: Case;
  /**
   * The largest absolute error of Q, or of the final f. In a slab, the largest relative error of the flow.
   */
  error: number;
  /**
   * Of one evaluation, or of the run in time, without the set-up.
   */
  seconds: number;
  setupSeconds: number;
}
/**
 * What converge gives for several methods.
 */
export interface ComparisonDocument {
  format: 1;
  studies: ConvergeDocument[];
  warnings: Warning[];
}
export interface ListDocument {
  format: 1;
  methods: Entry[];
  steppers: Entry[];
  corrections: Entry[];
  suites: Entry[];
  engines: Entry[];
  warnings: Warning[];
}
export interface ExperimentsDocument {
  format: 1;
  experiments: {
    id: string;
    title: string;
    tier: Tier;
    method?: string;
    /**
     * An estimate, for one core.
     */
    seconds: number;
    cases: Case[];
  }[];
  warnings: Warning[];
}
/**
 * What --dry-run prints: the expected cost of each case, on one core.
 */
export interface ForecastDocument {
  format: 1;
  cases: {
    id: string;
    seconds: number;
    bytes: number;
  }[];
  /**
   * With --slurm: the text of each, by its path.
   */
  scripts?: {
    [k: string]: string;
  };
  warnings: Warning[];
}
/**
 * The requests that `verify --export` wrote.
 */
export interface ExportDocument {
  format: 1;
  tier: Tier;
  seed: number;
  requests: {
    file: string;
    states: number;
  }[];
  warnings: Warning[];
}
export interface InitDocument {
  format: 1;
  /**
   * What was written.
   */
  files: string[];
  /**
   * What to do with it.
   */
  next: string;
  warnings: Warning[];
}
export interface GateDocument {
  format: 1;
  /**
   * incomplete: something crashed, the run was partial, nothing was measured, or the accuracy of a method is inconclusive.
   */
  verdict: "pass" | "fail" | "incomplete";
  /**
   * The verdict in words, as it leads every output.
   */
  headline?: string;
  /**
   * Measurements that were held against the baseline.
   */
  compared: number;
  /**
   * Ids that the baseline lacks.
   */
  added: string[];
  /**
   * Ids whose `revision` is not the baseline's. They are not compared.
   */
  redefined?: string[];
  /**
   * Ids of the baseline whose check kinbench has replaced.
   */
  retired?: string[];
  findings: GateFinding[];
  warnings: Warning[];
}
export interface GateFinding {
  id: string;
  reason: string;
  baseline: number | null;
  current: number | null;
}
