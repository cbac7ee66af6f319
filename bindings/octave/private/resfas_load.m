function resfas_load()
% Puts the jar on Java's class path, once: RESFAS_JAR, one beside the binding, or the checkout's.
persistent loaded
if ~isempty(loaded), return; end
if exist('OCTAVE_VERSION', 'builtin')
  resfas_start_jvm();
end
if ~usejava('jvm')
  error('resfas:java', 'resfas: this needs Java 17 or later; set JAVA_HOME before the start');
end
version = char(javaMethod('getProperty', 'java.lang.System', 'java.specification.version'));
if str2double(version) < 17
  error('resfas:java', 'resfas: this needs Java 17 or later, but the JVM is Java %s', version);
end
jar = getenv('RESFAS_JAR');
if isempty(jar)
  home = fileparts(fileparts(mfilename('fullpath')));
  found = [dir(fullfile(home, '*.jar')); dir(fullfile(home, '..', '..', 'fas-impl', 'target', 'fas-impl-*-lean.jar'))];
  if isempty(found)
    error('resfas:jar', 'resfas: there is no jar; run "mvn package -DskipTests" in the checkout, or set RESFAS_JAR');
  end
  jar = fullfile(found(1).folder, found(1).name);
elseif ~exist(jar, 'file')
  error('resfas:jar', 'resfas: RESFAS_JAR names %s, which does not exist', jar);
end
% In MATLAB, each change of the class path clears all variables.
if ~any(strcmp(jar, javaclasspath('-all')))
  javaaddpath(jar);
end
loaded = true;
end
