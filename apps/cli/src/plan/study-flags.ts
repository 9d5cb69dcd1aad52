import { InputError, quote } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import {
  BUILD_ACTIONS,
  MEDIUM_NAMES,
  type NetworkStudy,
  type Selection,
  type Study,
  type StudyLoading,
} from '@pbnd/planning';
import { Command, Option } from 'commander';
import { numberOption } from '../flags.js';

export interface StudyFlags extends Partial<Omit<NetworkStudy, 'version' | 'columns' | 'loadings' | 'groups'>> {
  readonly column?: Study['columns'];
  readonly loading?: NetworkStudy['loadings'];
  readonly group?: NetworkStudy['groups'];
}

/** A flag that may be repeated gives one entry of its setting, and is named for that. */
const REPEATED_FLAGS = new Map([
  ['columns', 'column'],
  ['loadings', 'loading'],
  ['groups', 'group'],
]);

export function settingsOf({ column, loading, group, ...settings }: StudyFlags): Partial<NetworkStudy> {
  return {
    ...settings,
    ...(column && { columns: column }),
    ...(loading && { loadings: loading }),
    ...(group && { groups: group }),
  };
}

function list(text: string): string[] {
  return text.split(',').map((word) => word.trim());
}

function selection(text: string): Selection {
  return text.trim() === 'all' ? 'all' : list(text);
}

function addBuild(text: string, earlier: NetworkStudy['build'] = {}): NetworkStudy['build'] {
  const [, names, which = 'all'] = /^([^=]*)(?:=(.*))?$/su.exec(text) ?? ['', ''];
  const entries = names.split(/[+,]/u).map((name) => {
    const action = BUILD_ACTIONS.find((known) => known === name.trim());
    if (action === undefined) {
      throw new InputError(`must begin with one of ${BUILD_ACTIONS.join(', ')}, not ${quote(name)}`, {
        field: '--build',
      });
    }
    const [before = [], added] = [earlier[action], selection(which)];
    return [action, before === 'all' || added === 'all' ? 'all' : [...before, ...added]] as const;
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

function addGroup(text: string, earlier: NetworkStudy['groups'] = {}): NetworkStudy['groups'] {
  const [, name = text, which = text] = /^([^=]+)=(.*)$/u.exec(text) ?? [];
  return { ...earlier, [name]: selection(which) };
}

function addLoading(text: string, earlier: readonly StudyLoading[] = []): StudyLoading[] {
  const [, name = '', digits = '', minPressure] =
    /^([^=]+)=([^@]+)(?:@(.+))?$/u.exec(text) ?? ([] as (string | undefined)[]);
  const factor = parseDecimal(digits.trim());
  if (factor !== undefined) return [...earlier, { name: name.trim(), factor, minPressure }];
  throw new InputError(`must be NAME=FACTOR, such as night=0.3, not ${quote(text)}`, { field: '--loading' });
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

/** Gives a command that takes instances the flags of a study too. Its own help lists only `shown`. */
export function addHiddenStudyFlags(command: Command, shown: readonly string[]): Command {
  for (const option of addStudyFlags(new Command()).options) {
    if (command.options.some(({ long }) => long === option.long)) continue;
    command.addOption(
      option.helpGroup('For a study, with all other flags of pbnd plan:').hideHelp(!shown.includes(option.name())),
    );
  }
  // A study's demand has a unit, so it is read once the kind of file is known.
  command.options.find(({ long }) => long === '--demand')?.argParser((text) => text);
  return command;
}

/** Those of a command's flags that are settings of a study. */
export function studyFlagsIn(flags: object): StudyFlags {
  const names = addStudyFlags(new Command()).options.map((option) => option.attributeName());
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}

/** An instance has no use for a study's flags, but for the three that it shares. */
export function refuseStudyFlags(flags: object): void {
  const name = Object.keys(studyFlagsIn(flags)).find((it) => !['source', 'sink', 'demand'].includes(it));
  if (name !== undefined)
    throw new InputError('is for a study, or for corridors with --medium', { field: flagOf(name) });
}

export function flagOf(setting: string): string {
  return `--${REPEATED_FLAGS.get(setting) ?? setting.replace(/[A-Z]/gu, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A flag for each setting of a study, under headings for `--help`. */
export function addStudyFlags(command: Command): Command {
  return command
    .optionsGroup('The question:')
    .addOption(choice('--medium <name>', "what is carried (default: as the file's kind tells)", MEDIUM_NAMES))
    .option('--min-pressure <quantity>', 'at each node whose row gives none, such as "20 m" or "30 bar"')
    .option('--max-pressure <quantity>', 'likewise')
    .option('--max-velocity <quantity>', 'in each pipe whose row gives none, such as "2 m/s"')
    .option('--max-loss <quantity>', 'likewise, such as "10 m/km"')
    .option('--title <text>', 'of the report')
    .optionsGroup('Loadings:')
    .addOption(numberOption('--peak-factor <factor>', 'on the demands (default: 1)', 'positive'))
    .addOption(numberOption('--growth <factor>', 'on the demands of every loading (default: 1)', 'positive'))
    .option('--loading <name=factor>', 'one more, as in night=0.3 or "dry=1.8@15 m"; may be repeated', addLoading)
    .option('--fire-flow <quantity>', 'drawn at each fire node in turn')
    .option('--fire-nodes <list>', 'keys, names and tag:NAME (default: all with a demand)', selection)
    .option('--fire-pressure <quantity>', 'the least during a fire')
    .option('--outages <list>', 'all, or the pipes of which any one may be lost', selection)
    .option('--outage-pressure <quantity>', 'the least while one is lost')
    .optionsGroup('One source and one sink, in place of the loads in the files:')
    .option('--source <place>', 'a key, a name, "53.53N 8.11E", or "Label@53.53N 8.11E"')
    .option('--sink <place>', 'likewise')
    .option('--demand <quantity>', 'such as "13 GW", "108 kg/s" or "120 L/s"')
    .option('--inlet <quantity>', 'at the source, such as "80 bar", "79 barg", "40 m" or "525 kV"')
    .option('--outlet <quantity>', 'the least at the sink')
    .optionsGroup('The candidates:')
    .option('--corridors <file>', "in place of the study's; or a table of candidates for a MATPOWER case")
    .option('--nodes <file>', 'a table of demands, supplies, limits, coordinates and elevations; or a GasLib .scn')
    .option('--column <role=name>', 'name a column, as in length=dist:km; may be repeated', addColumn)
    .option('--snap <length>', 'join GeoJSON ends this near each other (default: 1 m)')
    .addOption(numberOption('--detour <factor>', 'on lengths measured from coordinates (default: 1)', 'atLeastOne'))
    .optionsGroup('What may be built:')
    .option('--catalogue <file>', 'a table of sizes and prices (default: illustrative prices)')
    .option(
      '--build <action[=list]>',
      `${BUILD_ACTIONS.join(', ')}, as in reline=P1,tag:old; may be repeated`,
      addBuild,
    )
    .option('--group <name=list>', 'pipes that must share a size; may be repeated', addGroup)
    .option('--split <length>', 'a link this long may be split between two sizes')
    .option('--reuse <price>', 'of existing pipes: none, free, "20 %" of new, or "0.8 MEUR/km"')
    .addOption(numberOption('--parallel <count>', 'new pipes side by side in a corridor (default: 1)', 'nonNegative'))
    .addOption(choice('--sizing <kind>', 'how sizes are chosen (default: catalogue)', ['catalogue', 'continuous']))
    .option('--max-size <size>', 'of a new pipe, such as "DN 1200" or "36 in"')
    .optionsGroup('Pumping:')
    .option('--pumps <list>', "sources that get a pump, or a model's pumps, whose lift is chosen", list)
    .option('--max-lift <length>', 'of a pump (default: 100 m)')
    .option('--lift-step <length>', 'between the lifts to choose from (default: about 1/200 of the greatest)')
    .option('--pump-price <price>', 'such as "900 EUR/kW"')
    .option('--tariff <price>', 'such as "0.15 EUR/kWh"')
    .option('--efficiency <share>', 'of pump and motor (default: 75 %)')
    .addOption(numberOption('--hours <count>', 'of pumping a day (default: 24 over the peak factor)', 'positive'))
    .addOption(numberOption('--years <count>', "of the scheme's life (default: 20)", 'positive'))
    .option('--discount-rate <share>', 'a year (default: 5 %)')
    .optionsGroup('Physics:')
    .option('--roughness <value>', 'gas: a length (default: 0.05 mm); water: Hazen-Williams C (default: 130)')
    .option('--temperature <quantity>', 'of a gas (default: 10 °C) or conductor (default: 20 °C)')
    .addOption(choice('--heating-value <basis>', 'for a gas demand in watts (default: lower)', ['lower', 'higher']))
    .addOption(choice('--conductor <metal>', 'for DC (default: copper)', ['copper', 'aluminium']));
}
