// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Pausable} from "@openzeppelin/contracts/utils/Pausable.sol";
import {WrappedTokenKit} from "../../../contracts/token/WrappedTokenKit.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {Artifacts} from "../support/Artifacts.sol";
import {VM} from "../support/Vm.sol";
import {CancelBehaviour} from "./Cancel.sol";
import {Eip3009Behaviour} from "./Eip3009.sol";
import {MixinExample} from "./Examples.sol";
import {NoncesBehaviour} from "./Nonces.sol";
import {PermitBehaviour} from "./Permit.sol";
import {SignaturesBehaviour} from "./Signatures.sol";
import {WithAuthorizeBehaviour} from "./WithAuthorize.sol";

/// @notice All that `AuthorizedTransfers` promises, run against each contract that has it.
abstract contract AuthorizedBehaviour is
    WithAuthorizeBehaviour,
    Eip3009Behaviour,
    NoncesBehaviour,
    CancelBehaviour,
    PermitBehaviour,
    SignaturesBehaviour
{
    function testReportsItsDomain() public view {
        (, string memory name, string memory version, , address verifier, , ) = token.eip712Domain();
        VM.assertEq(name, domainName);
        VM.assertEq(version, domainVersion);
        VM.assertEq(verifier, address(token));
    }

    function _deployExample(string memory name, bytes memory args) internal returns (address) {
        return Artifacts.deploy(string.concat("test/contracts/authorized/Examples.sol:", name), args);
    }

    function _funded(address wrapper) internal returns (address) {
        TestERC20 underlying = TestERC20(WrappedTokenKit(wrapper).underlying());
        underlying.mint(address(this), FUNDS);
        underlying.approve(wrapper, FUNDS);
        WrappedTokenKit(wrapper).depositFor(address(this), FUNDS);
        return wrapper;
    }
}

contract ReadyTokenTest is AuthorizedBehaviour {
    function _deploy() internal override returns (address, string memory, string memory) {
        bytes memory args = abi.encode("Ready", "RDY", 1000, 0, this, 0, 0, 0);
        return (Artifacts.deploy("contracts/token/Token.sol:Token", args), "Ready", "1");
    }
}

contract ReadyWrapperTest is AuthorizedBehaviour {
    function _deploy() internal override returns (address, string memory, string memory) {
        return (_funded(Artifacts.deployWrapper(address(new TestERC20("USD", 6)))), "Wrapped", "1");
    }
}

contract MixinTest is AuthorizedBehaviour {
    function testAPauseStopsEveryKind() public {
        MixinExample(address(token)).pause();
        for (uint256 kind = 0; kind < KINDS; ++kind) {
            _refuse(_signed(Kind(kind), _terms()), abi.encodePacked(Pausable.EnforcedPause.selector));
        }
    }

    function _deploy() internal override returns (address, string memory, string memory) {
        return (_deployExample("MixinExample", ""), "My Domain", "2");
    }
}

contract KitTest is AuthorizedBehaviour {
    function _deploy() internal override returns (address, string memory, string memory) {
        return (_deployExample("KitExample", ""), "Kit Domain", "3");
    }
}

contract WrapperKitTest is AuthorizedBehaviour {
    function _deploy() internal override returns (address, string memory, string memory) {
        return (_funded(_deployExample("WrapperExample", abi.encode(new TestERC20("USD", 6)))), "Wrapper Domain", "4");
    }
}
