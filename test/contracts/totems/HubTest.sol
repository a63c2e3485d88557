// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {CREATE3} from "solady/src/utils/CREATE3.sol";
import {HubDeployer} from "../../../contracts/totems/hub/HubDeployer.sol";
import {IHub} from "../../../contracts/totems/IHub.sol";
import {IMarket} from "../../../contracts/totems/IMarket.sol";
import {TotemRelay} from "../../../contracts/totems/relay/TotemRelay.sol";
import {TotemMod} from "../../../contracts/totems/TotemMod.sol";
import {MintAllocation, ModDetails, TotemDetails, TotemMods} from "../../../contracts/totems/Types.sol";
import {TestPeerMod} from "../fixtures/TestPeerMod.sol";
import {Artifacts} from "../support/Artifacts.sol";
import {VM} from "../support/Vm.sol";

uint256 constant FEE = 0.0001 ether;
uint256 constant BURNED = 0.00005 ether;
address constant SELLER = address(0x5E11);

/// @notice Deploys the hub and publishes mods. A contract of its own, so that its code is compiled once.
contract Stage {
    IHub public hub;
    IMarket public market;
    address public voucherMod;

    function open() external {
        address deployer = _deploy("hub", "HubDeployer", "");
        hub = IHub(CREATE3.predictDeterministicAddress(keccak256(abi.encode(this, 0)), deployer));
        market = IMarket(_deploy("market", "Market", abi.encode(FEE, BURNED)));
        voucherMod = ship("VoucherMod");
        address relay = _deploy("relay", "TotemRelay", abi.encode(hub, voucherMod));
        address factory = _deploy("relay", "TotemRelayFactory", abi.encode(hub, relay));
        bytes memory args = abi.encode(market, ship("ProxyMod"), factory, FEE, BURNED);
        HubDeployer(deployer).deploy(0, bytes.concat(VM.getCode("contracts/totems/hub/Totems.sol:Totems"), args));
    }

    /// @notice One of our mods, free, and published for everything.
    function ship(string memory name) public returns (address mod) {
        mod = _deploy("mods", name, abi.encode(hub, SELLER));
        publish(mod, 31, 0, true, true);
    }

    function publish(address mod, uint256 hookBits, uint256 price, bool isMinter, bool unlimited) public {
        bytes memory hooks;
        for (uint8 hook = 0; hook < 5; ++hook) if ((hookBits >> hook) & 1 == 1) hooks = abi.encodePacked(hooks, hook);
        publishAs(TotemMod(mod).getSeller(), mod, hooks, price, details(isMinter, unlimited));
    }

    /// @param hooks A byte for each.
    function publishAs(address sender, address mod, bytes memory hooks, uint256 price, ModDetails memory about) public {
        uint8[] memory list = new uint8[](hooks.length);
        for (uint256 i = 0; i < list.length; ++i) list[i] = uint8(hooks[i]);
        uint8[] memory noActions;
        bytes memory call = abi.encodeWithSelector(IMarket.publish.selector, mod, list, price, about, noActions, 0);
        address to = address(market);
        VM.deal(address(this), FEE);
        VM.deal(sender, sender.balance + FEE);
        VM.prank(sender);
        Address.functionCallWithValue(to, call, FEE);
    }

    function details(bool isMinter, bool unlimited) public pure returns (ModDetails memory) {
        return ModDetails("Mod", "A mod for the tests.", "# Mod", "mod.png", "", "", isMinter, unlimited);
    }

    function _deploy(string memory folder, string memory name, bytes memory args) private returns (address) {
        return Artifacts.deploy(string.concat("contracts/totems/", folder, "/", name, ".sol:", name), args);
    }
}

/// @notice A hub, and a draft of the totem "GOLD" that tests add to. The test contract is its creator.
abstract contract HubScene {
    address internal constant BOB = address(0xB0B);
    string internal constant GOLD = "GOLD";

    Stage internal stage;
    IHub internal hub;
    IMarket internal market;
    TotemDetails internal details;
    MintAllocation[] internal allocations;
    TotemMods internal mods;

    // solhint-disable-next-line no-empty-blocks
    receive() external payable {}

    function _openHub() internal {
        VM.deal(address(this), 100 ether);
        stage = Stage(Artifacts.deploy("test/contracts/totems/HubTest.sol:Stage", ""));
        stage.open();
        (hub, market) = (stage.hub(), stage.market());
        details = TotemDetails(bytes32("seed"), 18, "Gold", "Gold Totem", "", "gold.png", "");
    }

    function _allocate(address recipient, bool isMinter, uint256 amount) internal {
        allocations.push(MintAllocation(recipient, isMinter, amount, "Label"));
    }

    /// @dev Overpays, and gets the change.
    function _create() internal {
        hub.create{value: 10 ether}(details, allocations, mods, payable(0));
    }

    function _createRelay() internal returns (TotemRelay) {
        return TotemRelay(hub.createRelay(details.ticker, hub.relayFactory(), "ERC20"));
    }

    function _newPeerMod(address seller) internal returns (TestPeerMod) {
        string memory artifact = "test/contracts/fixtures/TestPeerMod.sol:TestPeerMod";
        return TestPeerMod(Artifacts.deploy(artifact, abi.encode(hub, seller)));
    }

    /// @dev Published for every hook, and as a minter that may be unlimited.
    function _peerMod(uint256 price) internal returns (TestPeerMod mod) {
        mod = _newPeerMod(SELLER);
        stage.publish(address(mod), 31, price, true, true);
    }

    function _fixture(string memory name, bytes memory args) internal returns (address) {
        return Artifacts.deploy(string.concat("test/contracts/fixtures/", name, ".sol:", name), args);
    }

    function _send(address from, address to, uint256 amount) internal {
        VM.prank(from);
        hub.transfer("gold", from, to, amount, "");
    }

    function _expect(string memory error, bytes memory args) internal {
        VM.expectRevert(bytes.concat(bytes4(keccak256(bytes(error))), args));
    }

    function _expect(string memory error) internal {
        _expect(error, "");
    }

    function _assertHolds(address account, uint256 amount) internal view {
        VM.assertEq(hub.getBalance(GOLD, account), amount);
    }
}

abstract contract HubTest is HubScene {
    address internal constant ALICE = address(0xA11CE);

    function setUp() public virtual {
        _openHub();
    }
}
