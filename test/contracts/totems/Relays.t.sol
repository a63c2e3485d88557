// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Eip3009} from "../../../contracts/shared/Eip3009.sol";
import {IRelayFactory} from "../../../contracts/totems/relay/IRelay.sol";
import {TotemRelay} from "../../../contracts/totems/relay/TotemRelay.sol";
import {TestPeerMod} from "../fixtures/TestPeerMod.sol";
import {AuthorizedBehaviour} from "../authorized/Tokens.t.sol";
import {IVm, VM} from "../support/Vm.sol";
import {HubScene, HubTest} from "./HubTest.sol";

contract RelayAuthorizedTest is AuthorizedBehaviour, HubScene {
    function testNoLogOfTheHubComesBetweenAnAuthorizationAndItsTransfer() public {
        VM.recordLogs();
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, ) = address(token).call(_signed(Kind.Eip3009, _terms()));
        IVm.Log[] memory logs = VM.getRecordedLogs();
        VM.assertTrue(ok);
        VM.assertEq(logs[0].topics[0], Eip3009.AuthorizationUsed.selector);
        _assertTransferLog(logs[1], holder, address(this), 1 ether);
        VM.assertEq(logs[2].emitter, address(hub));
    }

    function _deploy() internal override returns (address, string memory, string memory) {
        _openHub();
        _allocate(address(this), false, FUNDS);
        _create();
        return (address(_createRelay()), "Gold Totem", "1");
    }
}

contract RelaysTest is HubTest {
    TestPeerMod private mod;
    address private factory;
    address private nextRelay;

    function setUp() public override {
        super.setUp();
        (mod, factory) = (_peerMod(0), hub.relayFactory());
        mods.transfer.push(address(mod));
        (details.name, details.decimals) = ("A name of exactly thirty-two b.!", 6);
        _allocate(address(this), false, 100);
        _allocate(address(mod), true, 0);
        _create();
    }

    /// @dev Makes the test contract a stranger's factory.
    function createRelay(string calldata) external view returns (address) {
        return nextRelay;
    }

    function testIsAnErc20WithItsOwnAllowancesAndTheTotemsHooks() public {
        TotemRelay relay = _createRelay();
        VM.assertEq(abi.encode(relay.name(), relay.symbol(), relay.decimals()), abi.encode(details.name, GOLD, 6));
        VM.assertEq(abi.encode(relay.ticker(), relay.hub(), relay.totalSupply()), abi.encode(GOLD, hub, 100));
        relay.approve(ALICE, 30);
        VM.prank(ALICE);
        relay.transferFrom(address(this), BOB, 20);
        VM.assertEq(mod.heard(), abi.encodeCall(mod.onTransfer, (GOLD, address(this), BOB, 20, "")));
        VM.assertEq(relay.balanceOf(BOB), 20);
        _expect("ERC20InsufficientAllowance(address,uint256,uint256)", abi.encode(ALICE, 10, 11));
        VM.prank(ALICE);
        relay.transferFrom(address(this), BOB, 11);
        _expect("ERC20InvalidReceiver(address)", abi.encode(0));
        relay.transfer(address(0), 1);

        bytes[] memory calls = new bytes[](2);
        (calls[0], calls[1]) = (abi.encodeCall(relay.burn, (5)), abi.encodeCall(relay.transfer, (ALICE, 5)));
        relay.multicall(calls);
        VM.assertEq(abi.encode(relay.totalSupply(), relay.balanceOf(ALICE)), abi.encode(95, 5));
    }

    function testLogsAllocationsAndWhatHappensOnTheHub() public {
        VM.recordLogs();
        TotemRelay relay = _createRelay();
        _send(address(this), BOB, 7);
        hub.mint(address(mod), address(this), GOLD, 10, "");
        hub.burn(GOLD, address(this), 3, "");
        bytes memory allocationAndTransfer = abi.encode(0, this, 100, this, BOB, 7);
        VM.assertEq(_transfersOf(relay), bytes.concat(allocationAndTransfer, abi.encode(0, this, 5, this, 0, 3)));
        _expect("Unauthorized()");
        relay.announce(ALICE, BOB, 1);
    }

    function testALateRelayAnnouncesNoStaleAllocations() public {
        _send(address(this), BOB, 7);
        VM.recordLogs();
        VM.assertEq(_transfersOf(_createRelay()), "");
    }

    function testMovingNothingDoesNotSilenceTheAllocations() public {
        _send(BOB, ALICE, 0);
        VM.prank(BOB);
        hub.burn(GOLD, BOB, 0, "");
        VM.recordLogs();
        VM.assertEq(_transfersOf(_createRelay()), abi.encode(0, this, 100));
    }

    function testOurRelayIsMadeOnceAndStays() public {
        address relay = address(_createRelay());
        _expect("RelayAlreadyAdded(address)", abi.encode(relay));
        hub.createRelay(GOLD, factory, "ERC20");
        _expect("RelayAlreadyAdded(address)", abi.encode(relay));
        hub.addRelay(GOLD, relay, "Again");
        _expect("RelayIsPermanent(address)", abi.encode(relay));
        hub.removeRelay(GOLD, relay);
        _expect("RelayIsPermanent(address)", abi.encode(relay));
        hub.setRelayOptIn(GOLD, relay, false);
    }

    function testTheFactoryCalledDirectlyServesOnlyTheCreator() public {
        _expect("Unauthorized()");
        VM.prank(ALICE);
        IRelayFactory(factory).createRelay(GOLD);
        _expect("Unauthorized()");
        hub.createRelayFor(GOLD, address(this));
        address relay = IRelayFactory(factory).createRelay("gold");
        VM.assertEq(hub.relayOf(GOLD), relay);
        VM.assertEq(TotemRelay(relay).symbol(), GOLD);
    }

    function testAnotherFactorysRelayIsNeverOurs() public {
        nextRelay = BOB;
        hub.createRelay(GOLD, address(this), "ERC20");
        VM.assertEq(abi.encode(hub.relayOf(GOLD), hub.getRelayOfStandard(GOLD, "ERC20")), abi.encode(0, BOB));
        _refuseBob();
        address ours = address(_createRelay());
        VM.assertEq(hub.getRelayOfStandard(GOLD, "ERC20"), ours);
        VM.assertEq(hub.getRelayOfStandard(GOLD, "ERC777"), address(0));
    }

    function testAnyOtherRelayNeedsTheListingAndTheHoldersOptIn() public {
        _expect("RelayNotFound(address)", abi.encode(BOB));
        hub.setRelayOptIn(GOLD, BOB, true);
        hub.addRelay(GOLD, BOB, "Custom");
        hub.addRelay(GOLD, ALICE, "Other");
        _refuseBob();
        hub.setRelayOptIn("gold", BOB, true);
        VM.assertTrue(hub.hasOptedIn(GOLD, address(this), BOB));
        VM.prank(BOB);
        hub.transfer(GOLD, address(this), BOB, 1, "");
        _assertHolds(BOB, 1);
        hub.setRelayOptIn(GOLD, BOB, false);
        _refuseBob();

        hub.setRelayOptIn(GOLD, BOB, true);
        _expect("RelayAlreadyAdded(address)", abi.encode(BOB));
        hub.addRelay(GOLD, BOB, "Again");
        hub.removeRelay(GOLD, BOB);
        _refuseBob();
        VM.assertEq(hub.getRelays(GOLD).length, 1);
        VM.assertEq(hub.getRelayOfStandard(GOLD, "Other"), ALICE);
    }

    function testARelayThatIsListedAgainHasNoOptIns() public {
        hub.addRelay(GOLD, BOB, "Custom");
        hub.setRelayOptIn(GOLD, BOB, true);
        hub.removeRelay(GOLD, BOB);
        hub.addRelay(GOLD, BOB, "Custom");
        _refuseBob();
    }

    function _refuseBob() private {
        _expect("Unauthorized()");
        VM.prank(BOB);
        hub.transfer(GOLD, address(this), BOB, 1, "");
    }

    /// @dev The sender, recipient and value of each recorded `Transfer`.
    function _transfersOf(TotemRelay relay) private returns (bytes memory all) {
        IVm.Log[] memory logs = VM.getRecordedLogs();
        for (uint256 i = 0; i < logs.length; ++i) {
            if (logs[i].emitter != address(relay) || logs[i].topics[0] != IERC20.Transfer.selector) continue;
            all = bytes.concat(all, logs[i].topics[1], logs[i].topics[2], logs[i].data);
        }
    }
}
