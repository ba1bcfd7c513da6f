import { maxwellianOf, modelAnswers } from "../models/relaxation.ts";
import type { Answers } from "./answers.ts";

export const bgk: Answers = modelAnswers(maxwellianOf);
