import { InputError, quote } from '@pbnd/graph';
import { MEDIUM_NAMES, type Study } from '@pbnd/planning';
import { Option, type Command } from 'commander';
import { numberOption } from '../flags.js';

export interface StudyFlags extends Partial<Omit<Study, 'version' | 'columns'>> {
  readonly column?: Study['columns'];
}

function addColumn(text: string, earlier: Study['columns'] = {}): Study['columns'] {
  const match = /^([^=]+)=(.*)$/u.exec(text);
  if (match === null) {
    throw new InputError(`must be ROLE=NAME, such as length=dist:km, not ${quote(text)}`, { field: '--column' });
  }
  const role = match[1].trim().replace(/-(.)/gu, (_, letter: string) => letter.toUpperCase());
  return { ...earlier, [role]: match[2].trim() };
}

function choice(flags: string, description: string, names: readonly string[]): Option {
  return new Option(flags, description).choices(names);
}

/** A flag for each setting of a study, under headings for `--help`. */
export function addStudyFlags(command: Command): Command {
  return command
    .optionsGroup('The question:')
    .addOption(choice('--medium <name>', 'what is carried', MEDIUM_NAMES))
    .option('--source <place>', 'a key, a name, "53.53N 8.11E", or "Label@53.53N 8.11E"')
    .option('--sink <place>', 'likewise')
    .option('--demand <quantity>', 'such as "13 GW", "108 kg/s" or "120 L/s"')
    .option('--inlet <quantity>', 'at the source, such as "80 bar", "79 barg", "40 m" or "525 kV"')
    .option('--outlet <quantity>', 'the least at the sink')
    .option('--title <text>', 'of the report')
    .optionsGroup('The candidates:')
    .option('--corridors <file>', "in place of the study's")
    .option('--nodes <file>', 'a table of names, coordinates and elevations')
    .option('--column <role=name>', 'name a column, as in length=dist:km; may be repeated', addColumn)
    .option('--snap <length>', 'join GeoJSON ends this near each other (default: 1 m)')
    .addOption(numberOption('--detour <factor>', 'on lengths measured from coordinates (default: 1)', 'atLeastOne'))
    .optionsGroup('What may be built:')
    .option('--catalogue <file>', 'a table of sizes and prices (default: illustrative prices)')
    .option('--reuse <price>', 'of existing pipes: none (default), free, "20 %" of new, or "0.8 MEUR/km"')
    .addOption(numberOption('--parallel <count>', 'new pipes side by side in a corridor (default: 1)', 'nonNegative'))
    .addOption(choice('--sizing <kind>', 'how sizes are chosen (default: catalogue)', ['catalogue', 'continuous']))
    .option('--max-size <size>', 'of a new pipe, such as "DN 1200" or "36 in"')
    .optionsGroup('Physics:')
    .option('--roughness <value>', 'gas: a length (default: 0.05 mm); water: Hazen-Williams C (default: 130)')
    .option('--temperature <quantity>', 'of a gas (default: 10 °C) or conductor (default: 20 °C)')
    .addOption(choice('--heating-value <basis>', 'for a gas demand in watts (default: lower)', ['lower', 'higher']))
    .addOption(choice('--conductor <metal>', 'for DC (default: copper)', ['copper', 'aluminium']));
}
