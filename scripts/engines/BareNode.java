import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.env.Environment;
import org.elasticsearch.node.InternalSettingsPreparer;
import org.elasticsearch.node.Node;
import org.elasticsearch.plugins.PluginsLoader;

/** Starts Elasticsearch 9 from its jars alone, as Maven has no launcher for it. */
public class BareNode {
  private static final String NAME = "harvestql-test";

  public static void main(String[] args) throws Exception {
    Environment environment = environmentAt(Path.of(args[0]));
    new Node(environment, modulesOf(environment)).start();
    new CountDownLatch(1).await();
  }

  private static Environment environmentAt(Path home) {
    Settings base = Settings.builder().put("path.home", home.toString()).build();
    LogConfigurator.configureESLogging();
    LogConfigurator.setNodeName(NAME);
    LogConfigurator.configureWithoutConfig(base);
    return InternalSettingsPreparer.prepareEnvironment(base, Map.of(), null, () -> NAME);
  }

  private static PluginsLoader modulesOf(Environment environment) {
    var bundles = PluginsLoader.loadModulesBundles(environment.modulesDir(), false);
    return PluginsLoader.createPluginsLoader(bundles, Set.of(), Map.of(), false);
  }
}
